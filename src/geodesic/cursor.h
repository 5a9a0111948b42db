/* One thread's queries, and what it remembers of the last. Paths are unique and their sums exact,
 * so an answer is the same to the last bit whichever way it is found. */
#ifndef LSH_CURSOR_H
#define LSH_CURSOR_H

#include "geodesic/corridor.h"
#include "geodesic/rope.h"

enum { LSH_CORRIDORS = 32 };

struct lsh_cursor {
    const lsh_ring *ring;
    lsh_climber *climber;
    uint32_t last_edges[2]; /* of the last query that needed a route, the lower first */
    unsigned rest;          /* queries to go before the rope is tried again */
    lsh_corridor corridors[LSH_CORRIDORS];
    lsh_rope rope;
};

typedef struct lsh_measure {
    double length;
    lsh_dd_point approach; /* as an lsh_route's */
} lsh_measure;

/* The sites' fractions may be 1. */
lsh_measure lsh_cursor_measure(lsh_cursor *cursor, lsh_site from, lsh_site to);

#endif
