/* A polygon with holes, checked and sorted into its outer shore and its islands.
 *
 * The caller's rings may touch each other, and themselves, in points. What comes out are simple
 * rings, each in the direction in which it was given: a ring that touches itself round a piece of
 * land gives that piece as an island. */
#ifndef LSH_SHORES_H
#define LSH_SHORES_H

#include "mesh/mesh.h"

/* What an edge is of the given rings, of which the edges are counted through. */
typedef struct lsh_source {
    uint32_t edge;
    double from; /* its fractions: 0 and 1, unless the ring touches itself inside this edge */
    double to;
} lsh_source;

typedef struct lsh_shores {
    lsh_ring *rings;     /* the outer shore, then the islands; with 1 for water on the left */
    uint32_t count;      /* of those */
    leash_point *points; /* all of theirs */
    lsh_source *sources; /* for each of their edges */
    lsh_mesh mesh;       /* of these rings */
} lsh_shores;

typedef enum lsh_flaw_kind {
    LSH_EDGES_CROSS,
    LSH_EDGES_OVERLAP,
    LSH_WRONG_SIDE, /* one edge has land on both sides, or water */
    LSH_WATER_PARTS /* the water falls into pieces where two edges touch */
} lsh_flaw_kind;

/* Why rings make no polygon. */
typedef struct lsh_flaw {
    lsh_flaw_kind kind;
    uint32_t edges[2]; /* counted through the given rings */
    leash_point point;
} lsh_flaw;

/* 1 if a ring, which may touch itself, runs counterclockwise round its inside, and else -1. */
int lsh_turn_of(const lsh_ring *ring);

/* Each given ring's `orientation` tells its water's side. LEASH_NOT_SIMPLE comes with a `flaw`, and
 * is left to the caller to describe. The shores must be released even after a failure. */
leash_status lsh_shores_init(const lsh_context *context, const lsh_ring *given, size_t count,
                             lsh_shores *shores, lsh_flaw *flaw);
void lsh_shores_release(const lsh_context *context, lsh_shores *shores);

/* The number of a ring's first edge; for `count`, the number of all edges. */
static inline uint32_t lsh_first_edge(const lsh_shores *shores, uint32_t ring) {
    return (uint32_t)(shores->rings[ring].points - shores->points) - ring;
}

uint32_t lsh_ring_of_edge(const lsh_shores *shores, uint32_t edge);

/* The fraction of an edge at a point that lies on it but for rounding; exact at its ends. */
static inline double lsh_fraction_on(const leash_point ends[2], leash_point point) {
    return lsh_same_point(point, ends[1]) ? 1 : lsh_nearest_fraction(point, ends[0], ends[1]);
}

#endif
