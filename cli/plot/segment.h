/* Points and segments, as a picture needs them. */
#ifndef PLOT_SEGMENT_H
#define PLOT_SEGMENT_H

#include "rules/points.h"

typedef struct segment {
    leash_point from;
    leash_point to;
} segment;

static inline leash_point point_along(segment line, double fraction) {
    return (leash_point){line.from.x + fraction * (line.to.x - line.from.x),
                         line.from.y + fraction * (line.to.y - line.from.y)};
}

#endif
