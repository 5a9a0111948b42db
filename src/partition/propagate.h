/* Stage 4, second half: reachability through one region, from a set of entrances to a set of exits,
 * in O(n log n) time for n basins.
 *
 * Within a region one walker waits in a valley while the other crosses a peak, which δ allows if
 * peak + valley <= δ. An entrance is a valley of one curve with the first valley of the other. An
 * exit is a valley of one curve with the other across its last peak. */
#ifndef LSH_PROPAGATE_H
#define LSH_PROPAGATE_H

#include "partition/basins.h"

#define LSH_UNREACHED UINT32_MAX

/* Working memory for regions of up to some number of basins. */
typedef struct lsh_propagator {
    struct lsh_greedy_route *departures;
    struct lsh_greedy_route *arrivals;
    struct lsh_ledge *ledges;
    uint32_t *landed;
} lsh_propagator;

/* On failure it is still fit for lsh_propagator_destroy. */
leash_status lsh_propagator_create(const lsh_context *context, size_t basins,
                                   lsh_propagator *propagator);
void lsh_propagator_destroy(const lsh_context *context, lsh_propagator *propagator);

static inline bool lsh_any_entered(const bool *entered, size_t count) {
    size_t k = 0;
    while (k < count && !entered[k]) {
        k++;
    }
    return k < count;
}

/* Sets origins[exit] to an entrance that reaches it, or to LSH_UNREACHED. δ must be finite. */
void lsh_propagate(const lsh_propagator *propagator, const lsh_terrain *terrain, double delta,
                   const bool *entered, uint32_t *origins);

#endif
