/* The regions in order, behind a frontier: the staircase of sides between those that are done and
 * those that aren't. An exit marks a segment of it, at its valley. Whichever region comes next at
 * that segment takes the mark as an entrance to the basin round it, so the two never have to agree
 * on a distance along their common side (docs/paper.md). */
#include "partition/decide.h"

#include <float.h>
#include <string.h>

leash_status lsh_decider_create(const lsh_context *context, const lsh_tiling *tiling,
                                lsh_decider *decider) {
    *decider = (lsh_decider){
        .tiling = tiling,
        .frontier = {lsh_allocate(context, tiling->curves[LSH_RED].segments, sizeof(bool)),
                     lsh_allocate(context, tiling->curves[LSH_BLUE].segments, sizeof(bool))},
        .entered = lsh_allocate(context, tiling->most_basins, sizeof(bool)),
        .origins = lsh_allocate(context, tiling->most_basins, sizeof(uint32_t)),
    };
    if (!decider->frontier[LSH_RED] || !decider->frontier[LSH_BLUE] || !decider->entered ||
        !decider->origins) {
        return LEASH_NO_MEMORY;
    }
    return lsh_propagator_create(context, tiling->most_basins, &decider->propagator);
}

void lsh_decider_destroy(const lsh_context *context, lsh_decider *decider) {
    lsh_release(context, decider->frontier[LSH_RED]);
    lsh_release(context, decider->frontier[LSH_BLUE]);
    lsh_release(context, decider->entered);
    lsh_release(context, decider->origins);
    lsh_propagator_destroy(context, &decider->propagator);
}

static lsh_tie tie_at(const lsh_cut_curve curves[2], uint32_t red, uint32_t blue) {
    return (lsh_tie){
        {curves[LSH_RED].spots[red], curves[LSH_BLUE].spots[blue]},
        lsh_knot_distance(&curves[LSH_RED].points[red], &curves[LSH_BLUE].points[blue]),
    };
}

lsh_tie lsh_longer_end(const lsh_tiling *tiling) {
    const lsh_cut_curve *curves = tiling->curves;
    const lsh_tie start = tie_at(curves, 0, 0);
    const lsh_tie end = tie_at(curves, curves[LSH_RED].segments, curves[LSH_BLUE].segments);
    return end.length > start.length ? end : start;
}

/* Clears the marks along a tile's bottom or left side, and notes the basins that had one. */
static void take_entrances(lsh_decider *decider, const lsh_tile *tile, const lsh_terrain *terrain,
                           lsh_color color) {
    bool *frontier = decider->frontier[color];
    const uint32_t last = tile->block.last.at[color];
    uint32_t basin = lsh_first_basin(terrain, color);
    memset(&decider->entered[basin], false, terrain->counts[color]);
    uint32_t segment = tile->block.first.at[color];
    bool *mark = NULL;
    while ((mark = memchr(&frontier[segment], true, last - segment)) != NULL) {
        *mark = false;
        decider->waiting--;
        segment = (uint32_t)(mark - frontier);
        while (terrain->basins[basin].end <= segment) {
            basin++;
        }
        decider->entered[basin] = true;
    }
}

static void mark_exits(lsh_decider *decider, const lsh_terrain *terrain, const uint32_t *origins,
                       lsh_color color) {
    const uint32_t first = lsh_first_basin(terrain, color);
    for (uint32_t basin = first; basin < first + terrain->counts[color]; basin++) {
        if (origins[basin] != LSH_UNREACHED) {
            decider->frontier[color][lsh_valley_segment(&terrain->basins[basin])] = true;
            decider->waiting++;
        }
    }
}

static void cross_tile(lsh_decider *decider, const lsh_tile *tile, size_t first, double delta,
                       uint32_t *origins) {
    const lsh_terrain terrain = lsh_terrain_of(decider->tiling, tile, first);
    const size_t waiting = decider->waiting;
    take_entrances(decider, tile, &terrain, LSH_RED);
    take_entrances(decider, tile, &terrain, LSH_BLUE);
    if (decider->waiting < waiting) {
        lsh_propagate(&decider->propagator, &terrain, delta, decider->entered, origins);
        mark_exits(decider, &terrain, origins, LSH_RED);
        mark_exits(decider, &terrain, origins, LSH_BLUE);
    }
}

static void start(lsh_decider *decider, uint32_t *trail) {
    const lsh_tiling *tiling = decider->tiling;
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        memset(decider->frontier[color], false, tiling->curves[color].segments);
    }
    decider->frontier[LSH_RED][0] = true;
    decider->waiting = 1;
    for (size_t basin = 0; trail && basin < tiling->basins.count; basin++) {
        trail[basin] = LSH_UNREACHED;
    }
}

leash_status lsh_decide_by_regions(const lsh_context *context, lsh_decider *decider, double delta,
                                   uint32_t *trail, bool *within) {
    const lsh_tiling *tiling = decider->tiling;
    decider->decisions++;
    *within = false;
    if (delta < lsh_longer_end(tiling).length) {
        return LEASH_OK;
    }
    delta = fmin(delta, DBL_MAX);
    start(decider, trail);
    size_t basin = 0;
    for (size_t i = 0; i < tiling->tiles.count && decider->waiting > 0; i++) {
        LSH_TRY(lsh_tick(context, "crossing the regions", i, tiling->tiles.count));
        const lsh_tile *tile = &tiling->tiles.items[i];
        cross_tile(decider, tile, basin, delta, trail ? &trail[basin] : decider->origins);
        basin += lsh_basin_count(tile);
    }
    *within = decider->frontier[LSH_RED][lsh_valley_segment(lsh_goal_basin(tiling))];
    return LEASH_OK;
}
