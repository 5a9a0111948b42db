/* The sets X and Y, region by region, and the decision procedure as the oracle of their search. */
#include "partition/candidates.h"

static void add_table(lsh_sums *sums, const lsh_terrain *terrain, lsh_color color) {
    const lsh_basin *peaks = &terrain->basins[lsh_first_basin(terrain, color)];
    const lsh_basin *valleys = &terrain->basins[lsh_first_basin(terrain, lsh_other(color))];
    const lsh_sum_table table = {terrain->counts[color], terrain->counts[lsh_other(color)]};
    for (uint32_t i = 0; i < table.rows; i++) {
        sums->terms.items[sums->terms.count++] = peaks[i].peak;
    }
    for (uint32_t i = 0; i < table.columns; i++) {
        sums->terms.items[sums->terms.count++] = valleys[i].valley;
    }
    sums->tables.items[sums->tables.count++] = table;
}

leash_status lsh_list_candidates(const lsh_context *context, const lsh_tiling *tiling,
                                 lsh_sums *sums) {
    LSH_TRY(LSH_RESERVE(context, &sums->tables, 2 * tiling->regions.count));
    LSH_TRY(LSH_RESERVE(context, &sums->terms, 2 * tiling->basins.count));
    size_t first = 0;
    for (size_t i = 0; i < tiling->regions.count; i++) {
        LSH_TRY(lsh_tick(context, "listing the candidates", i, tiling->regions.count));
        const lsh_stored_region *region = &tiling->regions.items[i];
        const lsh_terrain terrain = lsh_terrain_of(tiling, region, first);
        add_table(sums, &terrain, LSH_RED);
        add_table(sums, &terrain, LSH_BLUE);
        first += lsh_basin_count(region);
    }
    return LEASH_OK;
}

static leash_status accepts(const lsh_context *context, void *decider, double delta, bool *within) {
    return lsh_decide_by_regions(context, decider, delta, NULL, within);
}

leash_status lsh_least_candidate(const lsh_context *context, lsh_decider *decider,
                                 double *distance) {
    const double ends = lsh_longer_end(decider->tiling).length;
    bool within = false;
    LSH_TRY(accepts(context, decider, ends, &within));
    if (within) {
        *distance = ends;
        return LEASH_OK;
    }
    lsh_sums sums = {0};
    leash_status status = lsh_list_candidates(context, decider->tiling, &sums);
    if (status == LEASH_OK) {
        status = lsh_sums_search(context, &sums, (lsh_oracle){accepts, decider}, ends, distance);
    }
    lsh_sums_destroy(context, &sums);
    return status;
}
