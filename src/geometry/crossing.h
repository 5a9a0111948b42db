/* Where two segments cross, and whether two edges of a ring meet where they shouldn't. */
#ifndef LSH_CROSSING_H
#define LSH_CROSSING_H

#include "geometry/ring.h"

/* Whether an edge's ends are strictly on opposite sides of the line through two points. Exact. */
static inline bool lsh_straddles(const leash_point edge[2], const leash_point line[2]) {
    return lsh_orientation(line[0], line[1], edge[0]) * lsh_orientation(line[0], line[1], edge[1]) <
           0;
}

/* Whether each passes through the other's interior. Exact. */
static inline bool lsh_segments_cross(const leash_point a[2], const leash_point b[2]) {
    return lsh_straddles(a, b) && lsh_straddles(b, a);
}

/* The fraction of an edge at which it meets such a line, to a few ulps if it does. */
static inline double lsh_crossing_fraction(const leash_point edge[2], const leash_point line[2]) {
    const double before = lsh_exact_area(line[0], line[1], edge[0]);
    return before / (before - lsh_exact_area(line[0], line[1], edge[1]));
}

typedef enum lsh_contact {
    LSH_CROSSES, /* each passes through the other's interior */
    LSH_TOUCHES, /* an end of one lies on the other */
    LSH_FOLDS    /* they are consecutive, and the second runs back along the first */
} lsh_contact;

typedef struct lsh_crossing {
    uint32_t edges[2]; /* the lower number first */
    lsh_contact contact;
    leash_point point;
} lsh_crossing;

/* Exact, apart from the coordinates of a proper crossing. Fills in `crossing` if true. */
bool lsh_edges_meet(const lsh_ring *ring, uint32_t first, uint32_t second, lsh_crossing *crossing);

#endif
