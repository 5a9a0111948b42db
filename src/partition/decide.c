/* The regions in order. Exits only lead to later regions, so each has all of its entrances when its
 * turn comes, and one that has none is skipped. */
#include "partition/decide.h"

#include <float.h>
#include <string.h>

leash_status lsh_decider_create(const lsh_context *context, const lsh_tiling *tiling,
                                const size_t *gates, lsh_decider *decider) {
    *decider = (lsh_decider){
        .tiling = tiling,
        .gates = gates,
        .entered = lsh_allocate(context, tiling->basins.count + 1, sizeof(bool)),
        .origins = lsh_allocate(context, tiling->most_basins, sizeof(uint32_t)),
    };
    if (!decider->entered || !decider->origins) {
        return LEASH_NO_MEMORY;
    }
    return lsh_propagator_create(context, tiling->most_basins, &decider->propagator);
}

void lsh_decider_destroy(const lsh_context *context, lsh_decider *decider) {
    lsh_release(context, decider->entered);
    lsh_release(context, decider->origins);
    lsh_propagator_destroy(context, &decider->propagator);
}

static lsh_link link_at(const lsh_cut_curve curves[2], uint32_t red, uint32_t blue) {
    return (lsh_link){
        {curves[LSH_RED].sites[red], curves[LSH_BLUE].sites[blue]},
        lsh_knot_distance(&curves[LSH_RED].points[red], &curves[LSH_BLUE].points[blue]),
    };
}

lsh_link lsh_longer_end(const lsh_tiling *tiling) {
    const lsh_cut_curve *curves = tiling->curves;
    const lsh_link start = link_at(curves, 0, 0);
    const lsh_link end = link_at(curves, curves[LSH_RED].segments, curves[LSH_BLUE].segments);
    return end.length > start.length ? end : start;
}

static void cross_region(const lsh_decider *decider, const lsh_stored_region *region, size_t first,
                         double delta, uint32_t *origins) {
    const size_t count = lsh_basin_count(region);
    bool *entered = decider->entered;
    if (!lsh_any_entered(&entered[first], count)) {
        return;
    }
    const lsh_terrain terrain = lsh_terrain_of(decider->tiling, region, first);
    lsh_propagate(&decider->propagator, &terrain, delta, &entered[first], origins);
    const size_t *gates = &decider->gates[first];
    for (size_t exit = 0; exit < count; exit++) {
        if (origins[exit] != LSH_UNREACHED) {
            LSH_ASSERT(gates[exit] == 0 || gates[exit] >= first + count);
            entered[gates[exit]] = true;
        }
    }
}

leash_status lsh_decide_by_regions(const lsh_context *context, lsh_decider *decider, double delta,
                                   uint32_t *record, bool *within) {
    const lsh_tiling *tiling = decider->tiling;
    decider->decisions++;
    *within = false;
    if (delta < lsh_longer_end(tiling).length) {
        return LEASH_OK;
    }
    delta = fmin(delta, DBL_MAX);
    memset(decider->entered, false, tiling->basins.count + 1);
    decider->entered[0] = true;
    size_t first = 0;
    for (size_t i = 0; i < tiling->regions.count; i++) {
        LSH_TRY(lsh_tick(context, "crossing the regions", i, tiling->regions.count));
        const lsh_stored_region *region = &tiling->regions.items[i];
        cross_region(decider, region, first, delta, record ? &record[first] : decider->origins);
        first += lsh_basin_count(region);
    }
    *within = decider->entered[tiling->basins.count];
    return LEASH_OK;
}
