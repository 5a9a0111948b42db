/* What a polygon with islands keeps beside its outer shore. Its positions count on through the
 * caller's rings, each of which wraps round by itself. */
#ifndef LSH_HOLES_H
#define LSH_HOLES_H

#include "islands/shores.h"
#include "shape/boundary.h"
#include "shape/draft.h"

/* One of the caller's rings. Once the polygon is made, only its numbering is left. */
typedef struct lsh_given_ring {
    lsh_run run;  /* its part is the ring, or for a closed curve red or blue */
    double first; /* the position of its first point */
    lsh_draft draft;
    lsh_boundary boundary;
    uint32_t first_edge; /* counted through the boundaries */
} lsh_given_ring;

typedef struct lsh_holes {
    lsh_given_ring *given; /* the outer one first */
    size_t given_count;
    lsh_shores shores;
    uint32_t infield; /* the ring of the largest island */
    bool is_track;
} lsh_holes;

/* The polygon of some runs, of which the first is the outer ring. */
leash_status lsh_polygon_from_runs(const lsh_context *context, const lsh_run *runs, size_t count,
                                   leash_polygon **polygon);

/* `holes` may be NULL. */
void lsh_holes_destroy(const lsh_context *context, lsh_holes *holes);

/* The given ring that one of the shores' edges lies on. */
const lsh_given_ring *lsh_given_ring_of(const lsh_holes *holes, uint32_t edge);

/* The position of a point on one of the shores' edges. A vertex that has several is left with the
 * one at fraction 0, and reached with the one at 1. */
double lsh_shore_position(const lsh_holes *holes, uint32_t edge, double fraction);

/* The first number that is no position on a given ring. */
static inline double lsh_ring_limit(const lsh_given_ring *ring) {
    return ring->first + (double)ring->run.count;
}

#endif
