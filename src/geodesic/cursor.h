/* One thread's queries, and what it remembers of the last. Paths are unique and their sums exact,
 * so an answer is the same to the last bit whichever way it is found. */
#ifndef LSH_CURSOR_H
#define LSH_CURSOR_H

#include "geodesic/certificate.h"
#include "geodesic/path_trees.h"

/* Enough for some 20 by 3 edge groups along a river, in 58 KB that stay in the near caches. */
enum { LSH_PATCHES = 64 };

/* What is known of the paths between two edge groups. */
typedef struct lsh_patch {
    uint32_t groups[2];
    uint32_t pivot; /* of the last one, or LSH_NO_VERTEX if that was straight */
    bool certified; /* whether the certificate has been made */
    lsh_certificate certificate;
} lsh_patch;

struct lsh_cursor {
    const lsh_ring *ring;
    lsh_path_finder *finder;
    uint32_t last_edges[2]; /* of the last query that needed a route, the lower first */
    uint32_t last_pivot;
    unsigned rest; /* queries to go before the trees are tried again */
    bool planted;  /* whether the trees' table has been cleared */
    lsh_patch patches[LSH_PATCHES];
    lsh_path_trees trees;
    lsh_tree_path paths[];
};

typedef struct lsh_measure {
    double length;
    lsh_dd_point approach; /* as an lsh_route's */
} lsh_measure;

/* The sites' fractions may be 1. */
lsh_measure lsh_cursor_measure(lsh_cursor *cursor, lsh_site from, lsh_site to);

#endif
