/* Points and segments in the plane, in plain floating point. Nothing here decides whether a shape
 * is simple: the library does that, exactly. */
#ifndef CURVE_SEGMENT_H
#define CURVE_SEGMENT_H

#include <math.h>

#include "geoleash.h"

typedef struct segment {
    leash_point from;
    leash_point to;
} segment;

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

/* Positive if abc turns left. */
static inline double triangle_area(leash_point a, leash_point b, leash_point c) {
    return ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / 2;
}

static inline leash_point point_along(segment line, double fraction) {
    return (leash_point){line.from.x + fraction * (line.to.x - line.from.x),
                         line.from.y + fraction * (line.to.y - line.from.y)};
}

/* How far along the segment its nearest point to `point` is, from 0 to 1. */
static inline double nearest_fraction(segment line, leash_point point) {
    const double dx = line.to.x - line.from.x;
    const double dy = line.to.y - line.from.y;
    const double along = (point.x - line.from.x) * dx + (point.y - line.from.y) * dy;
    const double whole = dx * dx + dy * dy;
    if (along <= 0) {
        return 0;
    }
    return along >= whole ? 1 : along / whole;
}

static inline double segment_distance(segment line, leash_point point) {
    return straight_distance(point_along(line, nearest_fraction(line, point)), point);
}

#endif
