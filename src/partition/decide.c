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

    };
    if (!decider->frontier[LSH_RED] || !decider->frontier[LSH_BLUE]) {
        return LEASH_NO_MEMORY;
    }
    LSH_TRY(lsh_passage_create(context, tiling->most_basins, &decider->passage));
    return lsh_propagator_create(context, tiling->most_basins, &decider->propagator);
}

void lsh_decider_destroy(const lsh_context *context, lsh_decider *decider) {
    lsh_release(context, decider->frontier[LSH_RED]);
    lsh_release(context, decider->frontier[LSH_BLUE]);
    lsh_passage_destroy(context, &decider->passage);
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

/* Clears the marks along a tile's bottom or left side, and notes the first in each basin. */
static void take_entrances(lsh_decider *decider, const lsh_tile *tile, const lsh_terrain *terrain,
                           lsh_color color, uint32_t *entrances) {
    bool *frontier = decider->frontier[color];
    const uint32_t last = tile->block.last.at[color];
    uint32_t basin = lsh_first_basin(terrain, color);
    for (uint32_t k = 0; k < terrain->counts[color]; k++) {
        entrances[basin + k] = LSH_UNREACHED;
    }
    uint32_t segment = tile->block.first.at[color];
    bool *mark = NULL;
    while ((mark = memchr(&frontier[segment], true, last - segment)) != NULL) {
        *mark = false;
        decider->waiting--;
        segment = (uint32_t)(mark - frontier);
        while (terrain->basins[basin].end <= segment) {
            basin++;
        }
        entrances[basin] = segment < entrances[basin] ? segment : entrances[basin];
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
                       lsh_passage passage) {
    const lsh_terrain terrain = lsh_terrain_of(decider->tiling, tile, first);
    const size_t waiting = decider->waiting;
    take_entrances(decider, tile, &terrain, LSH_RED, passage.entrances);
    take_entrances(decider, tile, &terrain, LSH_BLUE, passage.entrances);
    if (decider->waiting < waiting) {
        lsh_propagate(&decider->propagator, &terrain, delta, passage);
        mark_exits(decider, &terrain, passage.origins, LSH_RED);
        mark_exits(decider, &terrain, passage.origins, LSH_BLUE);
    }
}

static void start(lsh_decider *decider) {
    const lsh_tiling *tiling = decider->tiling;
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        memset(decider->frontier[color], false, tiling->curves[color].segments);
    }
    decider->frontier[LSH_RED][0] = true;
    decider->waiting = 1;
}

leash_status lsh_decide_by_regions(const lsh_context *context, lsh_decider *decider, double delta,
                                   const lsh_passage *trail, bool *within) {
    const lsh_tiling *tiling = decider->tiling;
    decider->decisions++;
    *within = false;
    if (delta < lsh_longer_end(tiling).length) {
        return LEASH_OK;
    }
    delta = fmin(delta, DBL_MAX);
    start(decider);
    size_t basin = 0;
    for (size_t i = 0; i < tiling->tiles.count && decider->waiting > 0; i++) {
        LSH_TRY(lsh_tick(context, "crossing the regions", i, tiling->tiles.count));
        const lsh_tile *tile = &tiling->tiles.items[i];
        cross_tile(decider, tile, basin, delta,
                   trail ? lsh_passage_from(trail, basin) : decider->passage);
        basin += lsh_basin_count(tile);
    }
    *within = decider->frontier[LSH_RED][lsh_valley_segment(lsh_goal_basin(tiling))];
    return LEASH_OK;
}
