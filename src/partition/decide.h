/* Stage 5: whether δ allows a path through the regions, from the start of the parameter space to
 * its end. The steps that a path may take are fixed by the tiling, and each is open for δ at or
 * above one rounded sum. So the answer changes once as δ grows, exactly at one of those sums or at
 * the distance of the curves' starts or ends. */
#ifndef LSH_PARTITION_DECIDE_H
#define LSH_PARTITION_DECIDE_H

#include "partition/propagate.h"
#include "partition/tiling.h"

/* Working memory for any number of decisions on one tiling, by one thread. */
typedef struct lsh_decider {
    const lsh_tiling *tiling;
    const size_t *gates;
    lsh_propagator propagator;
    bool *entered; /* for each basin of the tiling, and then for the end */
    uint32_t *origins;
    size_t decisions;
} lsh_decider;

/* On failure it is still fit for lsh_decider_destroy. */
leash_status lsh_decider_create(const lsh_context *context, const lsh_tiling *tiling,
                                const size_t *gates, lsh_decider *decider);
void lsh_decider_destroy(const lsh_context *context, lsh_decider *decider);

/* The longer of the two leashes that every matching has: at the start and at the end. */
lsh_link lsh_longer_end(const lsh_tiling *tiling);

/* `record` may be NULL. If not, it has room for every basin of the tiling, and the regions that are
 * entered write their origins there. */
leash_status lsh_decide_by_regions(const lsh_context *context, lsh_decider *decider, double delta,
                                   uint32_t *record, bool *within);

#endif
