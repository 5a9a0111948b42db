/* The little that messages and output need to know about points. */
#ifndef BASE_POINTS_H
#define BASE_POINTS_H

#include <math.h>

#include "geoleash.h"

static inline bool same_point(leash_point a, leash_point b) {
    return a.x == b.x && a.y == b.y;
}

static inline double straight_distance(leash_point a, leash_point b) {
    return sqrt((b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y));
}

static inline double path_length(const leash_point *points, size_t count) {
    double length = 0;
    for (size_t i = 1; i < count; i++) {
        length += straight_distance(points[i - 1], points[i]);
    }
    return length;
}

#endif
