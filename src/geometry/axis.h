/* Heights along an axis, and the exact order of points that a sweep follows.
 *
 * Points are ordered by height, and equal heights from left to right as seen with the axis pointing
 * up: for LSH_AXIS_Y by (y, x). That is a sweep line tilted by an infinitesimal, so no edge is
 * level and no chord meets a second vertex. Every axis is a rotation of LSH_AXIS_Y, so one
 * orientation test on the caller's own coordinates serves them all. */
#ifndef LSH_AXIS_H
#define LSH_AXIS_H

#include "base/compiler.h"
#include "base/double_double.h"
#include "geoleash.h"

/* L1 needs the first two, L∞ the others. */
typedef enum lsh_axis {
    LSH_AXIS_Y,
    LSH_AXIS_X,
    LSH_AXIS_SUM,        /* x + y */
    LSH_AXIS_DIFFERENCE, /* y - x */
    LSH_AXIS_COUNT
} lsh_axis;

/* The axis as a vector. L∞ is L1 on half the sum and half the difference. Every product with a
 * component is exact. */
static inline leash_point lsh_axis_up(lsh_axis axis) {
    const leash_point up[LSH_AXIS_COUNT] = {{0, 1}, {1, 0}, {0.5, 0.5}, {-0.5, 0.5}};
    return up[axis];
}

static inline double lsh_rounded_height(leash_point up, leash_point point) {
    return up.x * point.x + up.y * point.y;
}

static inline lsh_dd lsh_height(leash_point up, leash_point point) {
    return lsh_exact_sum(up.x * point.x, up.y * point.y);
}

/* The order of two points whose rounded heights are equal. */
static inline bool lsh_below_at_one_height(leash_point up, leash_point a, leash_point b) {
    const double a_rest = lsh_height(up, a).low;
    const double b_rest = lsh_height(up, b).low;
    if (a_rest != b_rest) {
        return a_rest < b_rest;
    }
    if (up.y != 0) {
        return up.y > 0 ? a.x < b.x : a.x > b.x;
    }
    return up.x > 0 ? a.y > b.y : a.y < b.y;
}

/* A point with its rounded height, for one that is compared more than once. */
typedef struct lsh_altitude {
    const leash_point *point;
    double height;
} lsh_altitude;

static inline lsh_altitude lsh_altitude_of(leash_point up, const leash_point *point) {
    return (lsh_altitude){point, lsh_rounded_height(up, *point)};
}

/* Rounding keeps order, so the exact heights matter only when the rounded ones are equal. */
static inline bool lsh_altitude_below(leash_point up, lsh_altitude a, lsh_altitude b) {
    const double rise = b.height - a.height;
    return LSH_LIKELY(fabs(rise) > 0) ? rise > 0 : lsh_below_at_one_height(up, *a.point, *b.point);
}

static inline bool lsh_below(leash_point up, leash_point a, leash_point b) {
    return lsh_altitude_below(up, lsh_altitude_of(up, &a), lsh_altitude_of(up, &b));
}

#endif
