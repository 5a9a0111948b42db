/* Arithmetic on points as vectors, and how far its rounding reaches. Nothing here is exact. */
#ifndef LSH_VECTOR_H
#define LSH_VECTOR_H

#include "geometry/predicates.h"

static inline double lsh_dot(leash_point a, leash_point b) {
    return a.x * b.x + a.y * b.y;
}

/* Positive if b points to the left of a. */
static inline double lsh_cross(leash_point a, leash_point b) {
    return a.x * b.y - a.y * b.x;
}

/* Positive if abc turns left. */
static inline double lsh_triangle_area(leash_point a, leash_point b, leash_point c) {
    return lsh_cross(lsh_offset(a, b), lsh_offset(a, c)) / 2;
}

static inline double lsh_length(leash_point vector) {
    return sqrt(lsh_dot(vector, vector));
}

static inline double lsh_length_in(leash_metric metric, leash_point vector) {
    if (metric == LEASH_L2) {
        return lsh_length(vector);
    }
    return metric == LEASH_L1 ? fabs(vector.x) + fabs(vector.y)
                              : lsh_greater(fabs(vector.x), fabs(vector.y));
}

static inline leash_point lsh_scaled(leash_point vector, double factor) {
    return (leash_point){factor * vector.x, factor * vector.y};
}

/* point + factor * vector */
static inline leash_point lsh_moved(leash_point point, leash_point vector, double factor) {
    return (leash_point){point.x + factor * vector.x, point.y + factor * vector.y};
}

/* Turned a right angle to the left. */
static inline leash_point lsh_left_of(leash_point vector) {
    return (leash_point){-vector.y, vector.x};
}

/* The vector of length 1 in the same direction, or (0, 0) if it has none. */
static inline leash_point lsh_unit(leash_point vector) {
    const double length = lsh_length(vector);
    return length > 0 ? (leash_point){vector.x / length, vector.y / length} : (leash_point){0, 0};
}

static inline leash_point lsh_direction(leash_point from, leash_point to) {
    return lsh_unit(lsh_offset(from, to));
}

/* The same whichever point comes first. */
static inline leash_point lsh_midpoint(leash_point a, leash_point b) {
    return (leash_point){(a.x + b.x) / 2, (a.y + b.y) / 2};
}

/* The order that breaks ties: by x, and then by y. */
static inline bool lsh_point_precedes(leash_point a, leash_point b) {
    return a.x < b.x || (a.x == b.x && a.y < b.y);
}

/* `value` brought into [0, 1]; 0 if it is NaN. */
static inline double lsh_clamp_fraction(double value) {
    return lsh_lesser(lsh_greater(value, 0), 1);
}

/* The fraction of the way from a to b that is nearest to `point`. */
static inline double lsh_nearest_fraction(leash_point point, leash_point a, leash_point b) {
    const leash_point along = lsh_offset(a, b);
    return lsh_clamp_fraction(lsh_dot(lsh_offset(a, point), along) / lsh_dot(along, along));
}

static inline double lsh_segment_distance(leash_point point, leash_point a, leash_point b) {
    const double fraction = lsh_nearest_fraction(point, a, b);
    return lsh_length(lsh_moved(lsh_offset(point, a), lsh_offset(a, b), fraction));
}

/* A few times the rounding error of a point between a and b. */
static inline double lsh_blur(leash_point a, leash_point b) {
    return 0x1p-49 *
           lsh_greater(lsh_greater(fabs(a.x), fabs(a.y)), lsh_greater(fabs(b.x), fabs(b.y)));
}

/* Takes a point that is on the segment from a to b but for rounding. If it lies to the right, it is
 * moved a few ulps, until it doesn't. */
static inline leash_point lsh_nudge_left(leash_point rounded, leash_point a, leash_point b) {
    /* Each coordinate moves by its own ulps, which matters in a shape far longer than it is wide.
     */
    const leash_point ulps = {copysign(lsh_greater(fabs(a.x), fabs(b.x)), a.y - b.y),
                              copysign(lsh_greater(fabs(a.y), fabs(b.y)), b.x - a.x)};
    leash_point point = rounded;
    double shift = 0x1p-55;
    while (lsh_orientation(a, b, point) < 0 && shift < 1) {
        point = lsh_moved(rounded, ulps, shift);
        shift *= 2;
    }
    return point;
}

#endif
