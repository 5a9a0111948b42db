/* Points and segments in the plane, in plain floating point. Nothing here decides whether a shape
 * is simple: the sweep does that, exactly. */
#ifndef LSH_SEGMENT_H
#define LSH_SEGMENT_H

#include "geometry/vector.h"

typedef struct lsh_line_segment {
    leash_point from;
    leash_point to;
} lsh_line_segment;

/* Positive if abc turns left. */
static inline double lsh_triangle_area(leash_point a, leash_point b, leash_point c) {
    return ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / 2;
}

static inline leash_point lsh_point_along(lsh_line_segment line, double fraction) {
    return (leash_point){line.from.x + fraction * (line.to.x - line.from.x),
                         line.from.y + fraction * (line.to.y - line.from.y)};
}

#endif
