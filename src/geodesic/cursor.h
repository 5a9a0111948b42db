/* One thread's queries, and what it remembers of the last. Paths are unique and their sums exact,
 * so an answer is the same to the last bit whichever way it is found. */
#ifndef LSH_CURSOR_H
#define LSH_CURSOR_H

#include "geodesic/certificate.h"
#include "geodesic/path_cache.h"

/* Enough for 5 by 6 edge groups round the last query, in 27 KB that stay in the nearest caches. */
enum { LSH_CERTIFICATES = 32 };

struct lsh_cursor {
    const lsh_ring *ring;
    lsh_path_finder *finder;
    uint32_t last_edges[2]; /* of the last query that needed a route, the lower first */
    unsigned rest;          /* queries to go before the cached path is tried again */
    lsh_certificate certificates[LSH_CERTIFICATES];
    lsh_path_cache cache;
};

typedef struct lsh_measure {
    double length;
    lsh_dd_point approach; /* as an lsh_route's */
} lsh_measure;

/* The sites' fractions may be 1. */
lsh_measure lsh_cursor_measure(lsh_cursor *cursor, lsh_site from, lsh_site to);

#endif
