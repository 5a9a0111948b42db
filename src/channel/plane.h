/* Points and segments, where the channel's code needs to know how far rounding reaches. */
#ifndef LSH_PLANE_H
#define LSH_PLANE_H

#include "geometry/predicates.h"

/* `value` brought into [0, 1]; 0 if it is NaN. */
static inline double lsh_clamp_fraction(double value) {
    return lsh_lesser(lsh_greater(value, 0), 1);
}

/* A few times the rounding error of a point between a and b. */
static inline double lsh_blur(leash_point a, leash_point b) {
    return 0x1p-49 *
           lsh_greater(lsh_greater(fabs(a.x), fabs(a.y)), lsh_greater(fabs(b.x), fabs(b.y)));
}

static inline double lsh_distance_to_segment(leash_point point, const leash_point ends[2]) {
    double fraction = 0;
    return lsh_distance_to_edge(lsh_offset(ends[0], point), ends, &fraction);
}

/* Whether the point is on the segment, but for rounding. */
static inline bool lsh_grazes(leash_point point, const leash_point ends[2]) {
    return lsh_distance_to_segment(point, ends) <= lsh_blur(ends[0], ends[1]);
}

/* Takes a point that grazes a segment. If rounding has put it on the wrong side, it is moved a few
 * ulps to `side`: 1 for the left, -1 for the right. */
leash_point lsh_nudge(leash_point rounded, const leash_point ends[2], int side);

#endif
