/* Follows a decision's trail back from the end, and rebuilds the path within each region. No step
 * of that path is longer than the distance; one is as long, or a smaller δ would have passed. */
#include "partition/bottleneck.h"

/* One walker crosses the wall of a basin while the other waits in the valley of one. */
typedef struct step {
    double length;
    lsh_color mover;
    uint32_t basins[2];
} step;

/* A walker's move to its next valley that is no higher, over the highest wall on the way. */
typedef struct move {
    uint32_t to;
    uint32_t wall;
} move;

/* Where the trail goes on: an exit of the tile that ends at `line` on the other curve, with its
 * mark on `segment` of this one. */
typedef struct gate {
    lsh_color color;
    uint32_t line;
    uint32_t segment;
} gate;

static step step_over(const lsh_basin *basins, lsh_color mover, uint32_t wall, uint32_t valley) {
    step over = {basins[wall].wall + basins[valley].valley, mover, {valley, valley}};
    over.basins[mover] = wall;
    return over;
}

static step longer(step a, step b) {
    return b.length > a.length ? b : a;
}

/* `goal`, which is no higher than `at`, may lie on either side of it. */
static move next_move(const lsh_basin *basins, uint32_t at, uint32_t goal) {
    move next = {at, goal < at ? at - 1 : at};
    while (next.to != goal && (next.to == at || basins[next.to].valley > basins[at].valley)) {
        const uint32_t wall = goal < at ? --next.to : next.to++;
        if (basins[wall].wall > basins[next.wall].wall) {
            next.wall = wall;
        }
    }
    return next;
}

/* The longest step on the best way to the two deepest valleys: always take the cheaper move. */
static step descend(const lsh_basin *basins, lsh_corner walkers, lsh_corner goal, step longest) {
    uint32_t *at = walkers.at;
    move moves[2] = {next_move(basins, at[LSH_RED], goal.at[LSH_RED]),
                     next_move(basins, at[LSH_BLUE], goal.at[LSH_BLUE])};
    while (at[LSH_RED] != goal.at[LSH_RED] || at[LSH_BLUE] != goal.at[LSH_BLUE]) {
        step cheaper = {.length = INFINITY};
        for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
            const step option = step_over(basins, color, moves[color].wall, at[lsh_other(color)]);
            if (at[color] != goal.at[color] && option.length < cheaper.length) {
                cheaper = option;
            }
        }
        at[cheaper.mover] = moves[cheaper.mover].to;
        moves[cheaper.mover] = next_move(basins, at[cheaper.mover], goal.at[cheaper.mover]);
        longest = longer(longest, cheaper);
    }
    return longest;
}

static lsh_color color_of(const lsh_terrain *terrain, uint32_t basin) {
    return basin < terrain->counts[LSH_RED] ? LSH_RED : LSH_BLUE;
}

/* The best path from an entrance to an exit passes both curves' deepest valleys together. */
static step longest_step(const lsh_terrain *terrain, uint32_t entrance, uint32_t exit) {
    const lsh_basin *basins = terrain->basins;
    const uint32_t reds = terrain->counts[LSH_RED];
    lsh_corner from = {{0, reds}};
    lsh_corner to = {{reds - 1, reds + terrain->counts[LSH_BLUE] - 1}};
    from.at[color_of(terrain, entrance)] = entrance;
    to.at[color_of(terrain, exit)] = exit;
    lsh_corner deepest = from;
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        for (uint32_t basin = from.at[color]; basin <= to.at[color]; basin++) {
            if (basins[basin].valley < basins[deepest.at[color]].valley) {
                deepest.at[color] = basin;
            }
        }
    }
    const lsh_color leaver = lsh_other(color_of(terrain, exit));
    const step leaving = step_over(basins, leaver, to.at[leaver], exit);
    return descend(basins, from, deepest, descend(basins, to, deepest, leaving));
}

static lsh_tie tie_of(const lsh_cut_curve curves[2], const lsh_tile *tile, const lsh_basin *basins,
                      step over) {
    const lsh_color waiter = lsh_other(over.mover);
    lsh_tie tie = {.length = over.length};
    tie.spots[over.mover] = curves[over.mover].spots[basins[over.basins[over.mover]].end];
    tie.spots[waiter] = tile->type == LEASH_REGION_TRIVIAL
                            ? lsh_nearest_to_end(curves, &tile->block, waiter).spot
                            : curves[waiter].spots[basins[over.basins[waiter]].lowest];
    return tie;
}

static uint32_t find_exit(const lsh_tile *tile, const lsh_terrain *terrain, const uint32_t *origins,
                          gate wanted) {
    if (tile->block.last.at[lsh_other(wanted.color)] != wanted.line) {
        return LSH_UNREACHED;
    }
    const uint32_t first = lsh_first_basin(terrain, wanted.color);
    for (uint32_t exit = first; exit < first + terrain->counts[wanted.color]; exit++) {
        const uint32_t segment = lsh_valley_segment(&terrain->basins[exit]);
        if (origins[exit] != LSH_UNREACHED && segment == wanted.segment) {
            return exit;
        }
    }
    return LSH_UNREACHED;
}

static lsh_tie follow(const lsh_tiling *tiling, const lsh_passage *trail) {
    const uint32_t goal = lsh_valley_segment(lsh_goal_basin(tiling));
    gate wanted = {LSH_RED, tiling->curves[LSH_BLUE].segments, goal};
    lsh_tie longest = lsh_longer_end(tiling);
    size_t first = tiling->basins.count;
    for (size_t i = tiling->tiles.count; i-- > 0;) {
        const lsh_tile *tile = &tiling->tiles.items[i];
        first -= lsh_basin_count(tile);
        const lsh_terrain terrain = lsh_terrain_of(tiling, tile, first);
        const lsh_passage passage = lsh_passage_from(trail, first);
        const uint32_t exit = find_exit(tile, &terrain, passage.origins, wanted);
        if (exit == LSH_UNREACHED) {
            continue;
        }
        const uint32_t entrance = passage.origins[exit];
        const step over = longest_step(&terrain, entrance, exit);
        if (over.length > longest.length) {
            longest = tie_of(tiling->curves, tile, terrain.basins, over);
        }
        const lsh_color color = color_of(&terrain, entrance);
        wanted = (gate){color, tile->block.first.at[lsh_other(color)], passage.entrances[entrance]};
    }
    return longest;
}

leash_status lsh_find_bottleneck(const lsh_context *context, lsh_decider *decider, double distance,
                                 lsh_tie *bottleneck) {
    const lsh_tiling *tiling = decider->tiling;
    *bottleneck = lsh_longer_end(tiling);
    if (bottleneck->length == distance) {
        return LEASH_OK;
    }
    lsh_passage trail;
    LSH_TRY(lsh_passage_create(context, tiling->basins.count, &trail));
    bool within = false;
    const leash_status status = lsh_decide_by_regions(context, decider, distance, &trail, &within);
    if (status == LEASH_OK) {
        *bottleneck = follow(tiling, &trail);
    }
    lsh_passage_destroy(context, &trail);
    return status;
}
