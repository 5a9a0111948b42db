/* Stage 4, second half: reachability through one region, from a set of entrances to a set of exits,
 * in O(n log n) time for n basins.
 *
 * Within a region one walker waits in a valley while the other crosses a wall, which δ allows if
 * wall + valley <= δ. An entrance is a valley of one curve with the first valley of the other. An
 * exit is a valley of one curve with the other across its last wall. */
#ifndef LSH_PROPAGATE_H
#define LSH_PROPAGATE_H

#include "partition/basins.h"

#define LSH_UNREACHED UINT32_MAX

/* What happened at a region's sides, basin by basin. Both are LSH_UNREACHED where nothing did. */
typedef struct lsh_passage {
    uint32_t *entrances; /* the first segment by which the basin was entered */
    uint32_t *origins;   /* the number of an entrance that reaches its exit */
} lsh_passage;

/* Nothing has happened in a new one. On failure it is still fit for lsh_passage_destroy. */
leash_status lsh_passage_create(const lsh_context *context, size_t basins, lsh_passage *passage);
void lsh_passage_destroy(const lsh_context *context, lsh_passage *passage);

/* The part of a passage from some basin on. */
static inline lsh_passage lsh_passage_from(const lsh_passage *passage, size_t basin) {
    return (lsh_passage){&passage->entrances[basin], &passage->origins[basin]};
}

/* Working memory for regions of up to some number of basins. */
typedef struct lsh_propagator {
    struct lsh_route *departures;
    struct lsh_route *arrivals;
    struct lsh_ledge *ledges;
    uint32_t *landed;
} lsh_propagator;

/* On failure it is still fit for lsh_propagator_destroy. */
leash_status lsh_propagator_create(const lsh_context *context, size_t basins,
                                   lsh_propagator *propagator);
void lsh_propagator_destroy(const lsh_context *context, lsh_propagator *propagator);

/* Finds the origins from the entrances. δ must be finite. */
void lsh_propagate(const lsh_propagator *propagator, const lsh_terrain *terrain, double delta,
                   lsh_passage passage);

#endif
