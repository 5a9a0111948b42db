/* The exact orientation test and a few plain measures, for coordinates within the limits. */
#ifndef LSH_PREDICATES_H
#define LSH_PREDICATES_H

#include <math.h>

#include "geoleash.h"

/* Twice the signed area of abc, with the exact sign and a relative error under 2^-51. */
double lsh_exact_area(leash_point a, leash_point b, leash_point c);

/* 1 if c is to the left of the line from a to b, -1 if to the right, 0 if on it. */
static inline int lsh_orientation(leash_point a, leash_point b, leash_point c) {
    const double left = (b.x - a.x) * (c.y - a.y);
    const double right = (b.y - a.y) * (c.x - a.x);
    double area = left - right;
    /* Shewchuk's bound on the rounding of these seven operations is just over 3 * 2^-53. */
    if (fabs(area) < 0x1p-51 * (fabs(left) + fabs(right))) {
        area = lsh_exact_area(a, b, c);
    }
    return (area > 0) - (area < 0);
}

static inline double lsh_lesser(double a, double b) {
    return a < b ? a : b;
}

static inline double lsh_greater(double a, double b) {
    return a > b ? a : b;
}

static inline bool lsh_same_point(leash_point a, leash_point b) {
    return a.x == b.x && a.y == b.y;
}

/* The point `fraction` of the way from a to b; a itself at 0 and b itself at 1. */
static inline leash_point lsh_point_between(leash_point a, leash_point b, double fraction) {
    if (fraction == 1) {
        return b;
    }
    return (leash_point){a.x + fraction * (b.x - a.x), a.y + fraction * (b.y - a.y)};
}

/* The Euclidean distance. The coordinate limits keep its squares in range. */
static inline double lsh_straight_distance(leash_point a, leash_point b) {
    return sqrt((b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y));
}

/* The vector from a to b. */
static inline leash_point lsh_offset(leash_point a, leash_point b) {
    return (leash_point){b.x - a.x, b.y - a.y};
}

#endif
