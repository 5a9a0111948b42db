/* Points and segments, as a picture needs them. */
#ifndef PLOT_SEGMENT_H
#define PLOT_SEGMENT_H

#include "base/points.h"

typedef struct segment {
    leash_point from;
    leash_point to;
} segment;

/* Positive if abc turns left. */
static inline double triangle_area(leash_point a, leash_point b, leash_point c) {
    return ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / 2;
}

static inline leash_point point_along(segment line, double fraction) {
    return (leash_point){line.from.x + fraction * (line.to.x - line.from.x),
                         line.from.y + fraction * (line.to.y - line.from.y)};
}

#endif
