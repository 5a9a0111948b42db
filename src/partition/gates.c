/* The regions in order, behind a frontier: the staircase of sides between those that are done and
 * those that aren't. For each segment of a curve it holds the exit that waits there, if any. */
#include "partition/gates.h"

#define NO_EXIT SIZE_MAX

typedef struct side_scan {
    const lsh_tiling *tiling;
    lsh_color color;
    size_t *frontier;
    size_t *gates;
} side_scan;

/* Each basin takes the exits that wait along it, and leaves its own. */
static void advance(const side_scan *side, const lsh_stored_region *region, size_t first) {
    size_t *frontier = side->frontier;
    uint32_t segment = region->box.first.at[side->color];
    for (size_t number = first; number < first + region->basins[side->color]; number++) {
        const lsh_basin *basin = &side->tiling->basins.items[number];
        for (; segment < basin->end; segment++) {
            if (frontier[segment] != NO_EXIT) {
                side->gates[frontier[segment]] = number;
                frontier[segment] = NO_EXIT;
            }
        }
        frontier[lsh_valley_segment(basin)] = number;
        side->gates[number] = 0;
    }
}

static leash_status follow_side(const lsh_context *context, const side_scan *side) {
    const lsh_tiling *tiling = side->tiling;
    for (uint32_t segment = 0; segment < tiling->curves[side->color].segments; segment++) {
        side->frontier[segment] = NO_EXIT;
    }
    size_t first = 0;
    for (size_t i = 0; i < tiling->regions.count; i++) {
        LSH_TRY(lsh_tick(context, "joining the regions", i, tiling->regions.count));
        const lsh_stored_region *region = &tiling->regions.items[i];
        const lsh_terrain terrain = lsh_terrain_of(tiling, region, first);
        advance(side, region, first + lsh_first_basin(&terrain, side->color));
        first += lsh_basin_count(region);
    }
    return LEASH_OK;
}

leash_status lsh_find_gates(const lsh_context *context, const lsh_tiling *tiling, size_t **gates) {
    const size_t count = tiling->basins.count;
    *gates = lsh_allocate(context, count, sizeof **gates);
    if (!*gates) {
        return LEASH_NO_MEMORY;
    }
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        size_t *frontier = lsh_allocate(context, tiling->curves[color].segments, sizeof *frontier);
        const side_scan side = {tiling, color, frontier, *gates};
        const leash_status status = frontier ? follow_side(context, &side) : LEASH_NO_MEMORY;
        lsh_release(context, frontier);
        LSH_TRY(status);
    }
    /* From the last valley along the top side, the way to the end only rises. */
    const lsh_stored_region *last = &tiling->regions.items[tiling->regions.count - 1];
    (*gates)[count - last->basins[LSH_BLUE] - 1] = count;
    return LEASH_OK;
}
