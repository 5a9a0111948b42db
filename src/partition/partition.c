/* The six stages behind one interface. The tiling is shared and only read; each call brings its own
 * working memory. */
#include "partition/partition.h"

#include "base/atomic.h"
#include "partition/bottleneck.h"
#include "partition/candidates.h"
#include "partition/gates.h"

struct lsh_partition {
    lsh_tiling tiling;
    size_t *gates;
    lsh_atomic_size decisions;
};

leash_status lsh_partition_create(const lsh_context *context, const lsh_knots curves[2],
                                  lsh_partition **partition) {
    *partition = NULL;
    lsh_partition *made = lsh_allocate(context, 1, sizeof *made);
    if (!made) {
        return LEASH_NO_MEMORY;
    }
    lsh_atomic_store(&made->decisions, 0);
    made->gates = NULL;
    leash_status status = lsh_tiling_create(context, curves, &made->tiling);
    if (status == LEASH_OK) {
        status = lsh_find_gates(context, &made->tiling, &made->gates);
    }
    if (status != LEASH_OK) {
        lsh_partition_destroy(context, made);
        return status;
    }
    *partition = made;
    return LEASH_OK;
}

void lsh_partition_destroy(const lsh_context *context, lsh_partition *partition) {
    if (partition) {
        lsh_tiling_destroy(context, &partition->tiling);
        lsh_release(context, partition->gates);
        lsh_release(context, partition);
    }
}

static void finish(const lsh_context *context, lsh_partition *partition, lsh_decider *decider) {
    lsh_atomic_add(&partition->decisions, decider->decisions);
    lsh_decider_destroy(context, decider);
}

leash_status lsh_partition_decide(const lsh_context *context, lsh_partition *partition,
                                  double delta, bool *within) {
    lsh_decider decider;
    leash_status status =
        lsh_decider_create(context, &partition->tiling, partition->gates, &decider);
    if (status == LEASH_OK) {
        status = lsh_decide_by_regions(context, &decider, delta, NULL, within);
    }
    finish(context, partition, &decider);
    return status;
}

static leash_status find_longest(const lsh_context *context, lsh_decider *decider,
                                 lsh_link *longest) {
    double distance = 0;
    LSH_TRY(lsh_least_candidate(context, decider, &distance));
    return lsh_find_bottleneck(context, decider, distance, longest);
}

leash_status lsh_partition_distance(const lsh_context *context, lsh_partition *partition,
                                    lsh_link *longest) {
    lsh_decider decider;
    leash_status status =
        lsh_decider_create(context, &partition->tiling, partition->gates, &decider);
    if (status == LEASH_OK) {
        status = find_longest(context, &decider, longest);
    }
    finish(context, partition, &decider);
    return status;
}

lsh_partition_counts lsh_partition_count(const lsh_partition *partition) {
    return (lsh_partition_counts){partition->tiling.regions.count, partition->tiling.cost,
                                  lsh_atomic_load(&partition->decisions)};
}

leash_status lsh_partition_visit(const lsh_context *context, const lsh_partition *partition,
                                 bool (*visit)(void *user, const lsh_region *region), void *user) {
    const lsh_tiling *tiling = &partition->tiling;
    for (size_t i = 0; i < tiling->regions.count; i++) {
        LSH_TRY(lsh_tick(context, "listing the regions", i, tiling->regions.count));
        const lsh_stored_region *stored = &tiling->regions.items[i];
        lsh_region region = {.type = stored->type};
        for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
            region.first[color] = tiling->curves[color].sites[stored->box.first.at[color]];
            region.last[color] = tiling->curves[color].sites[stored->box.last.at[color]];
        }
        if (!visit(user, &region)) {
            break;
        }
    }
    return LEASH_OK;
}
