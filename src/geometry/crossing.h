/* Whether two edges of a ring meet where they shouldn't. */
#ifndef LSH_CROSSING_H
#define LSH_CROSSING_H

#include "geometry/ring.h"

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
