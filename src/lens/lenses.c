/* From a shape to its chain. Only the first and the last lens are made at once, since the segments
 * that close them may be in the way. */
#include "lens/lenses.h"

#include "lens/flat.h"

enum { SINGLE_CUTS = 8 }; /* of an end, after which each takes twice as many vertices */

/* ---- The first and the last lens ---------------------------------------------------------- */

/* A closing segment, and what it meets: an edge of a side, or the other segment. */
typedef struct blockage {
    leash_place segment;
    leash_place edge;
    leash_point point;
} blockage;

static leash_status refuse_blockage(const lsh_context *context, const lsh_lenses *chain,
                                    size_t lens, blockage found) {
    const char *which = found.segment.part == LEASH_PART_START_SEGMENT ? "starts" : "ends";
    if (chain->shape->closed) {
        lsh_describe(
            context, LEASH_NOT_SIMPLE,
            "the closed curves don't cross, and neither lies inside the other: see (%.15g, "
            "%.15g)",
            found.point.x, found.point.y);
    } else if (lsh_is_segment(found.edge)) {
        lsh_describe(context, LEASH_NOT_SIMPLE,
                     "the segments that join the curves' starts and their ends meet at (%.15g, "
                     "%.15g); do the curves run in opposite directions?",
                     found.point.x, found.point.y);
    } else {
        const int color = found.edge.part == LEASH_PART_BLUE;
        const size_t first = chain->joints.items[lens].sites[color].edge;
        found.edge.index = lsh_map_edge(&chain->shape->lines[color].map, first + found.edge.index);
        lsh_describe(context, LEASH_NOT_SIMPLE,
                     "the segment that joins the curves' %s meets edge %zu of the %s at (%.15g, "
                     "%.15g); trim or extend a curve there",
                     which, found.edge.index, lsh_part_name(found.edge.part), found.point.x,
                     found.point.y);
    }
    lsh_locate_both(context, found.segment, found.edge, found.point);
    return LEASH_NOT_SIMPLE;
}

/* Moves a side's open end past the edge that is in the way, and by `least` vertices. False if that
 * would leave nothing of a curve. */
static bool cut_past(lsh_lenses *chain, size_t lens, blockage found, size_t least) {
    const int color = found.edge.part == LEASH_PART_BLUE;
    const int end = found.segment.part == LEASH_PART_END_SEGMENT;
    const lsh_side side = lsh_side_of(chain, lens, color);
    lsh_joint *joints = &chain->joints.items[lens];
    const size_t needed = end ? side.count - 1 - found.edge.index : found.edge.index + 1;
    const size_t steps = needed > least ? needed : least;
    if (steps + 1 >= side.count) {
        if (lsh_lens_count(chain) == 1 && joints[!end].open) {
            return false;
        }
        joints[end].sites[color] = side.ends[!end];
        joints[end].points[color] = side.points[!end];
        return true;
    }
    const size_t vertex = end ? side.count - 1 - steps : steps;
    joints[end].sites[color] = (lsh_site){side.ends[0].edge + (uint32_t)vertex, 0};
    joints[end].points[color] = lsh_side_vertex(&side, vertex);
    return true;
}

/* Any other fault than a closing segment's is one of rounding, and is left to lsh_lens_open. */
static leash_status close_lens(const lsh_context *context, lsh_lenses *chain, size_t lens,
                               bool may_cut) {
    const lsh_joint *joints = &chain->joints.items[lens];
    const bool lap = chain->shape->closed;
    size_t least = 1;
    for (size_t round = 0;; round++) {
        lsh_lens tried;
        lsh_fault fault;
        const leash_status status = lsh_lens_try(context, chain, lens, &tried, &fault);
        lsh_lens_close(&tried);
        if (status != LEASH_NOT_SIMPLE) {
            return status;
        }
        const bool second = !lsh_is_segment(fault.places[0]);
        const blockage found = {fault.places[second], fault.places[!second], fault.point};
        const bool blocked = lsh_is_segment(found.segment) &&
                             joints[found.segment.part == LEASH_PART_END_SEGMENT].open;
        if (!blocked && (!lap || found.edge.part == LEASH_PART_NONE)) {
            return LEASH_OK;
        }
        if (lap || !may_cut || lsh_is_segment(found.edge) || !cut_past(chain, lens, found, least)) {
            return refuse_blockage(context, chain, lens, found);
        }
        least *= round < SINGLE_CUTS ? 1 : 2;
    }
}

/* `ends` are the chain's first or last joint as it was and as it is, in the order of the curves. */
static void report_cuts(const lsh_context *context, const lsh_lenses *chain,
                        const lsh_joint ends[2], int end) {
    for (int color = 0; color < 2; color++) {
        const lsh_side gone = lsh_side_between(chain, ends, color);
        lsh_report_end(context, &chain->shape->lines[color], end, gone.ends[!end],
                       gone.points[!end], lsh_side_length(&gone, LEASH_L2));
    }
}

/* Refuses a closing segment that meets a side of its lens, or with `may_cut` shortens that side
 * until it doesn't. Unlike lsh_trim, this goes by the exact sweep. */
static leash_status close_ends(const lsh_context *context, lsh_lenses *chain, bool may_cut) {
    const size_t count = lsh_lens_count(chain);
    const lsh_joint *joints = chain->joints.items;
    const lsh_joint first = joints[0];
    const lsh_joint last = joints[count];
    if (first.open || (count == 1 && (last.open || chain->shape->closed))) {
        LSH_TRY(close_lens(context, chain, 0, may_cut));
    }
    if (last.open && count > 1) {
        LSH_TRY(close_lens(context, chain, count - 1, may_cut));
    }
    report_cuts(context, chain, (lsh_joint[]){first, joints[0]}, 0);
    report_cuts(context, chain, (lsh_joint[]){joints[count], last}, 1);
    return LEASH_OK;
}

/* ---- The chain ---------------------------------------------------------------------------- */

static leash_status refuse_order(const lsh_context *context, const lsh_lenses *chain) {
    const lsh_meeting *stray = &chain->stray;
    leash_place places[2];
    for (int color = 0; color < 2; color++) {
        const lsh_draft *line = &chain->shape->lines[color];
        const size_t edge = stray->sites[color].edge;
        const bool last = edge == chain->strands[color].edges;
        places[color] = (leash_place){line->part, lsh_map_edge(&line->map, edge - last)};
    }
    const bool backward = !chain->shape->closed && lsh_lens_count(chain) <= 2;
    lsh_describe(context, LEASH_OUT_OF_ORDER,
                 "the curves meet out of order: edge %zu of the red curve meets edge %zu of the "
                 "blue curve at (%.15g, %.15g), and blue has a meeting before that which red has "
                 "after it%s",
                 places[0].index, places[1].index, stray->point.x, stray->point.y,
                 backward ? "; do the curves run in opposite directions?" : "");
    lsh_locate_both(context, places[0], places[1], stray->point);
    return LEASH_OUT_OF_ORDER;
}

/* Closed curves that don't meet have one lens: their track, cut open where it is narrowest. */
static leash_status link_track(const lsh_context *context, lsh_lenses *chain) {
    lsh_joint joint = {.open = true};
    LSH_TRY(lsh_find_track_start(context, chain->shape, joint.sites));
    for (int color = 0; color < 2; color++) {
        const leash_point *edge = &chain->strands[color].points[joint.sites[color].edge];
        joint.points[color] =
            lsh_within_limits(lsh_point_between(edge[0], edge[1], joint.sites[color].fraction));
    }
    LSH_TRY(LSH_PUSH(context, &chain->joints, joint));
    joint.sites[0].edge += chain->strands[0].edges;
    joint.sites[1].edge += chain->strands[1].edges;
    return LSH_PUSH(context, &chain->joints, joint);
}

leash_status lsh_lenses_init(const lsh_context *context, lsh_shape *shape, bool change,
                             lsh_lenses *chain) {
    chain->shape = shape;
    chain->strands = shape->strands;
    if (shape->polygon) {
        return lsh_pair_init(context, shape->polygon, shape->curves, &chain->only.pair);
    }
    LSH_ASSERT(change || !shape->closed || shape->meetings.count > 0);
    LSH_TRY(shape->closed && shape->meetings.count == 0
                ? link_track(context, chain)
                : lsh_link_lenses(context, &shape->meetings, shape->ranks, chain));
    lsh_release(context, shape->meetings.items);
    shape->meetings.items = NULL;
    if (change) {
        return close_ends(context, chain, true);
    }
    if (!chain->in_order) {
        return refuse_order(context, chain);
    }
    chain->pairs = lsh_allocate_zeroed(context, lsh_lens_count(chain), sizeof *chain->pairs);
    if (!chain->pairs) {
        return LEASH_NO_MEMORY;
    }
    LSH_TRY(close_ends(context, chain, context->options.tidy & LEASH_TRIM));
    return lsh_bound_lenses(context, chain);
}

void lsh_lenses_release(const lsh_context *context, lsh_lenses *chain) {
    for (size_t i = 0; chain->pairs && i < lsh_lens_count(chain); i++) {
        lsh_lens_pair_destroy(context, lsh_atomic_get(&chain->pairs[i]));
    }
    lsh_pair_release(context, &chain->only.pair);
    lsh_release(context, chain->pairs);
    lsh_release(context, chain->bounds);
    lsh_release(context, lsh_atomic_get(&chain->passages));
    lsh_release(context, chain->joints.items);
    lsh_release(context, chain->tangles[0].items);
    lsh_release(context, chain->tangles[1].items);
}
