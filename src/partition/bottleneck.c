/* Follows a decision's record back from the end, and rebuilds the path within each region. No step
 * of that path is longer than the distance; one is as long, or a smaller δ would have passed. */
#include "partition/bottleneck.h"

/* One walker crosses the peak of a basin while the other waits in the valley of one. */
typedef struct step {
    double length;
    lsh_color mover;
    uint32_t basins[2];
} step;

/* A walker's move to its next valley that is no higher, over the highest peak on the way. */
typedef struct move {
    uint32_t to;
    uint32_t peak;
} move;

/* What a decision leaves behind, for each basin of the tiling. */
typedef struct record {
    uint32_t *origins; /* of its exit, within its region */
    size_t *openers;   /* the first exit that opened it; one more of these, for the end */
} record;

static step step_over(const lsh_basin *basins, lsh_color mover, uint32_t peak, uint32_t valley) {
    step over = {basins[peak].peak + basins[valley].valley, mover, {valley, valley}};
    over.basins[mover] = peak;
    return over;
}

static step longer(step a, step b) {
    return b.length > a.length ? b : a;
}

/* `goal`, which is no higher than `at`, may lie on either side of it. */
static move next_move(const lsh_basin *basins, uint32_t at, uint32_t goal) {
    move next = {at, goal < at ? at - 1 : at};
    while (next.to != goal && (next.to == at || basins[next.to].valley > basins[at].valley)) {
        const uint32_t peak = goal < at ? --next.to : next.to++;
        if (basins[peak].peak > basins[next.peak].peak) {
            next.peak = peak;
        }
    }
    return next;
}

/* The longest step on the best way to the two deepest valleys: always take the cheaper move. */
static step longest_to_deepest(const lsh_basin *basins, lsh_cut_corner walkers, lsh_cut_corner goal,
                               step longest) {
    uint32_t *at = walkers.at;
    move moves[2] = {next_move(basins, at[LSH_RED], goal.at[LSH_RED]),
                     next_move(basins, at[LSH_BLUE], goal.at[LSH_BLUE])};
    while (at[LSH_RED] != goal.at[LSH_RED] || at[LSH_BLUE] != goal.at[LSH_BLUE]) {
        step cheaper = {.length = INFINITY};
        for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
            const step option = step_over(basins, color, moves[color].peak, at[lsh_other(color)]);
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
    lsh_cut_corner from = {{0, reds}};
    lsh_cut_corner to = {{reds - 1, reds + terrain->counts[LSH_BLUE] - 1}};
    from.at[color_of(terrain, entrance)] = entrance;
    to.at[color_of(terrain, exit)] = exit;
    lsh_cut_corner deepest = from;
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        for (uint32_t basin = from.at[color]; basin <= to.at[color]; basin++) {
            if (basins[basin].valley < basins[deepest.at[color]].valley) {
                deepest.at[color] = basin;
            }
        }
    }
    const lsh_color leaver = lsh_other(color_of(terrain, exit));
    const step leaving = step_over(basins, leaver, to.at[leaver], exit);
    return longest_to_deepest(basins, from, deepest,
                              longest_to_deepest(basins, to, deepest, leaving));
}

static lsh_link link_of(const lsh_cut_curve curves[2], const lsh_stored_region *region,
                        const lsh_basin *basins, step over) {
    const lsh_color waiter = lsh_other(over.mover);
    lsh_link link = {.length = over.length};
    link.sites[over.mover] = curves[over.mover].sites[basins[over.basins[over.mover]].end];
    link.sites[waiter] = region->type == LEASH_REGION_TRIVIAL
                             ? lsh_nearest_to_end(curves, &region->box, waiter).site
                             : curves[waiter].sites[basins[over.basins[waiter]].lowest];
    return link;
}

/* The first opener is the least likely to lie beyond the valley that it opens, on a stretch of the
 * recorded way that a real path would leave out. */
static void find_openers(const lsh_decider *decider, record left) {
    for (size_t exit = decider->tiling->basins.count; exit-- > 0;) {
        if (left.origins[exit] != LSH_UNREACHED) {
            left.openers[decider->gates[exit]] = exit;
        }
    }
    left.openers[0] = SIZE_MAX;
}

static lsh_link follow(const lsh_tiling *tiling, record left) {
    lsh_link longest = lsh_longer_end(tiling);
    const lsh_stored_region *region = &tiling->regions.items[tiling->regions.count];
    size_t first = tiling->basins.count;
    for (size_t exit = left.openers[first]; exit != SIZE_MAX;) {
        while (first > exit) {
            first -= lsh_basin_count(--region);
        }
        const lsh_terrain terrain = lsh_terrain_of(tiling, region, first);
        const step over = longest_step(&terrain, left.origins[exit], (uint32_t)(exit - first));
        if (over.length > longest.length) {
            longest = link_of(tiling->curves, region, terrain.basins, over);
        }
        exit = left.openers[first + left.origins[exit]];
    }
    return longest;
}

static leash_status trace(const lsh_context *context, lsh_decider *decider, double distance,
                          record left, lsh_link *bottleneck) {
    for (size_t exit = 0; exit < decider->tiling->basins.count; exit++) {
        left.origins[exit] = LSH_UNREACHED;
    }
    bool within = false;
    LSH_TRY(lsh_decide_by_regions(context, decider, distance, left.origins, &within));
    LSH_CHECK(context, within); /* or the record leads nowhere */
    find_openers(decider, left);
    *bottleneck = follow(decider->tiling, left);
    return LEASH_OK;
}

leash_status lsh_find_bottleneck(const lsh_context *context, lsh_decider *decider, double distance,
                                 lsh_link *bottleneck) {
    *bottleneck = lsh_longer_end(decider->tiling);
    if (bottleneck->length == distance) {
        return LEASH_OK;
    }
    const size_t count = decider->tiling->basins.count;
    const record left = {lsh_allocate(context, count, sizeof *left.origins),
                         lsh_allocate(context, count + 1, sizeof *left.openers)};
    const leash_status status = left.origins && left.openers
                                    ? trace(context, decider, distance, left, bottleneck)
                                    : LEASH_NO_MEMORY;
    lsh_release(context, left.origins);
    lsh_release(context, left.openers);
    return status;
}
