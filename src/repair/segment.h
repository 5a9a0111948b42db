/* Points and segments in the plane, in plain floating point. Nothing here decides whether a shape
 * is simple: the sweep does that, exactly. */
#ifndef LSH_REPAIR_SEGMENT_H
#define LSH_REPAIR_SEGMENT_H

#include "geometry/predicates.h"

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

/* How far along the segment its nearest point to `point` is, from 0 to 1. */
static inline double lsh_nearest_fraction(lsh_line_segment line, leash_point point) {
    const double dx = line.to.x - line.from.x;
    const double dy = line.to.y - line.from.y;
    const double along = (point.x - line.from.x) * dx + (point.y - line.from.y) * dy;
    const double whole = dx * dx + dy * dy;
    if (along <= 0) {
        return 0;
    }
    return along >= whole ? 1 : along / whole;
}

static inline double lsh_segment_distance(lsh_line_segment line, leash_point point) {
    return lsh_straight_distance(lsh_point_along(line, lsh_nearest_fraction(line, point)), point);
}

#endif
