/* One lens as an ordinary pair. The sweep that checks every polygon has the last word on whether
 * the rounded lens is simple; if it isn't, it is flat, or is mended and tried again. */
#include "api/crossed.h"
#include "lens/flat.h"
#include "lens/mend.h"

enum {
    LEAST_KEPT = 32,        /* vertices: a smaller lens is made anew in a few microseconds */
    LEAST_REPORTING = 4096, /* vertices: a smaller lens is done before anyone could cancel it */
    SINGLE_CUTS = 8         /* of an end, after which each takes twice as many vertices */
};

static bool is_segment(leash_place place) {
    return place.part == LEASH_PART_START_SEGMENT || place.part == LEASH_PART_END_SEGMENT;
}

static size_t vertices_of(const lsh_side sides[2]) {
    return sides[0].count + sides[1].count;
}

static leash_options lens_options(const lsh_context *context, const lsh_side sides[2]) {
    leash_options options = context->options;
    options.allow_crossings = options.allow_reversal = false;
    options.direction = LEASH_DIRECTION_SAME;
    options.tidy = 0;
    if (vertices_of(sides) < LEAST_REPORTING) {
        options.progress.report = NULL;
    }
    return options;
}

/* Leaves `*pair` NULL if there is no polygon, and then in `fault` why, or LEASH_OK if it is flat.
 */
static leash_status try_roundings(const lsh_context *context, const lsh_rounded_lens *lens,
                                  leash_pair **pair, leash_error *fault) {
    const lsh_context inner = {lens_options(context, lens->sides), fault};
    for (int attempt = lsh_lens_is_lap(lens); attempt <= LSH_MENDINGS; attempt++) {
        lsh_run runs[2] = {{lens->points[0], lens->sides[0].count, LEASH_PART_RED, false},
                           {lens->points[1], lens->sides[1].count, LEASH_PART_BLUE, true}};
        lsh_round_lens(lens, attempt);
        const leash_status status = lsh_pair_from_runs(&inner, runs, pair);
        if (status != LEASH_NOT_SIMPLE && status != LEASH_TOO_FEW_POINTS) {
            if (status != LEASH_OK && context->error) {
                *context->error = *fault;
            }
            fault->status = LEASH_OK;
            return status;
        }
        if (attempt == 0 && lsh_lens_is_flat(lens)) {
            fault->status = LEASH_OK;
            break;
        }
    }
    return LEASH_OK;
}

static leash_status make_pair(const lsh_context *context, const lsh_lenses *chain, size_t number,
                              leash_pair **pair, leash_error *fault) {
    lsh_rounded_lens lens = {&chain->joints.items[number],
                             {lsh_side_of(chain, number, 0), lsh_side_of(chain, number, 1)},
                             {NULL, NULL}};
    *pair = NULL;
    fault->status = LEASH_OK;
    if (vertices_of(lens.sides) == 4 && !lens.joints[0].open && !lens.joints[1].open) {
        return LEASH_OK; /* the curves run together */
    }
    lens.points[0] = lsh_allocate(context, vertices_of(lens.sides), sizeof(leash_point));
    if (!lens.points[0]) {
        return LEASH_NO_MEMORY;
    }
    lens.points[1] = lens.points[0] + lens.sides[0].count;
    const leash_status status = try_roundings(context, &lens, pair, fault);
    lsh_release(context, lens.points[0]);
    return status;
}

/* Keeps a large lens's pair, and says whether it did. */
static bool keep(const lsh_crossed *crossed, size_t lens, leash_pair *pair) {
    const lsh_side sides[2] = {lsh_side_of(&crossed->chain, lens, 0),
                               lsh_side_of(&crossed->chain, lens, 1)};
    return pair && crossed->pairs && vertices_of(sides) >= LEAST_KEPT &&
           lsh_atomic_publish(&crossed->pairs[lens], pair);
}

leash_status lsh_lens_open(const lsh_context *context, const lsh_crossed *crossed, size_t lens,
                           lsh_open_lens *open) {
    const lsh_lenses *chain = &crossed->chain;
    *open = (lsh_open_lens){{lsh_side_of(chain, lens, 0), lsh_side_of(chain, lens, 1)},
                            crossed->pairs ? lsh_atomic_get(&crossed->pairs[lens]) : NULL,
                            true};
    if (!open->pair) {
        leash_error fault;
        LSH_TRY(make_pair(context, chain, lens, &open->pair, &fault));
        open->borrowed = keep(crossed, lens, open->pair);
    }
    return LEASH_OK;
}

void lsh_lens_close(lsh_open_lens *open) {
    if (!open->borrowed) {
        leash_pair_destroy(open->pair);
    }
    open->pair = NULL;
}

static leash_status append(const lsh_context *context, const leash_point *points, size_t count,
                           lsh_points *path) {
    for (size_t i = 0; i < count; i++) {
        LSH_TRY(LSH_PUSH(context, path, points[i]));
    }
    return LEASH_OK;
}

leash_status lsh_lens_link(const lsh_context *context, const lsh_open_lens *open,
                           const double positions[2], leash_link *link, lsh_points *path) {
    if (open->pair) {
        LSH_TRY(leash_pair_link(open->pair, positions[0], positions[1], link, context->error));
    } else {
        *link = lsh_straight_link(open->sides, context->options.metric, positions[0], positions[1]);
    }
    if (!path) {
        return LEASH_OK;
    }
    if (!open->pair) {
        return append(context, (leash_point[]){link->red_point, link->blue_point}, 2, path);
    }
    leash_line *line = NULL;
    LSH_TRY(leash_pair_path(open->pair, positions[0], positions[1], &line, context->error));
    const leash_status status =
        append(context, leash_line_points(line), leash_line_count(line), path);
    leash_line_destroy(line);
    return status;
}

leash_status lsh_lens_match(const lsh_context *context, const lsh_open_lens *open, lsh_links *links,
                            bool *locally_correct) {
    links->count = 0;
    if (!open->pair) {
        lsh_flat_walk walk = lsh_flat_walk_of(open->sides);
        do {
            LSH_TRY(LSH_PUSH(context, links, lsh_flat_link(&walk, context->options.metric)));
        } while (lsh_flat_step(&walk));
        return LEASH_OK;
    }
    leash_matching *matching = NULL;
    leash_status status = leash_pair_match(open->pair, &matching, context->error);
    for (size_t i = 0; status == LEASH_OK && i < leash_matching_count(matching); i++) {
        status = LSH_PUSH(context, links, leash_matching_links(matching)[i]);
    }
    *locally_correct &= leash_matching_is_locally_correct(matching);
    leash_matching_destroy(matching);
    return status;
}

/* ---- The first and the last lens ---------------------------------------------------------- */

/* A closing segment, and what it meets: an edge of a side, or the other segment. */
typedef struct blockage {
    leash_place segment;
    leash_place edge;
    leash_point point;
} blockage;

static leash_status refuse_blockage(const lsh_context *context, const lsh_crossed *crossed,
                                    size_t lens, blockage found) {
    const char *which = found.segment.part == LEASH_PART_START_SEGMENT ? "starts" : "ends";
    if (crossed->drafts[0].ring) {
        lsh_describe(
            context, LEASH_NOT_SIMPLE,
            "the closed curves don't cross, and neither lies inside the other: see (%.15g, "
            "%.15g)",
            found.point.x, found.point.y);
    } else if (is_segment(found.edge)) {
        lsh_describe(context, LEASH_NOT_SIMPLE,
                     "the segments that join the curves' starts and their ends meet at (%.15g, "
                     "%.15g); do the curves run in opposite directions?",
                     found.point.x, found.point.y);
    } else {
        const int color = found.edge.part == LEASH_PART_BLUE;
        const lsh_side side = lsh_side_of(&crossed->chain, lens, color);
        const double place = lsh_side_place(&side, (double)found.edge.index + 0.5);
        found.edge.index = (size_t)lsh_crossed_stay(crossed, color, place).to;
        lsh_describe(context, LEASH_NOT_SIMPLE,
                     "the segment that joins the curves' %s meets edge %zu of the %s at (%.15g, "
                     "%.15g); trim or extend a curve there",
                     which, found.edge.index, lsh_part_name(found.edge.part), found.point.x,
                     found.point.y);
    }
    lsh_locate(context, found.segment, found.point);
    if (context->error) {
        context->error->places[1] = found.edge;
    }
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
        joints[end].sites[color] = side.ends[!end];
        joints[end].points[color] = side.points[!end];
        return lsh_lens_count(chain) > 1 || !joints[!end].open;
    }
    const size_t vertex = end ? side.count - 1 - steps : steps;
    joints[end].sites[color] = (lsh_site){side.ends[0].edge + (uint32_t)vertex, 0};
    joints[end].points[color] = lsh_side_vertex(&side, vertex);
    return true;
}

/* Any other fault than a closing segment's is one of rounding, and leaves the lens flat. */
static leash_status close_lens(const lsh_context *context, lsh_crossed *crossed, size_t lens,
                               bool may_cut) {
    const lsh_joint *joints = &crossed->chain.joints.items[lens];
    const bool lap = crossed->drafts[0].ring;
    size_t least = 1;
    for (size_t round = 0;; round++) {
        leash_pair *pair = NULL;
        leash_error fault;
        LSH_TRY(make_pair(context, &crossed->chain, lens, &pair, &fault));
        if (!keep(crossed, lens, pair)) {
            leash_pair_destroy(pair);
        }
        if (fault.status != LEASH_NOT_SIMPLE) {
            return LEASH_OK;
        }
        const bool second = !is_segment(fault.places[0]);
        const blockage found = {fault.places[second], fault.places[!second], fault.point};
        const bool blocked =
            is_segment(found.segment) && joints[found.segment.part == LEASH_PART_END_SEGMENT].open;
        if (!blocked && !lap) {
            return LEASH_OK;
        }
        lsh_joint before[2] = {joints[0], joints[1]};
        if (lap || !may_cut || is_segment(found.edge) ||
            !cut_past(&crossed->chain, lens, found, least)) {
            crossed->chain.joints.items[lens] = before[0];
            crossed->chain.joints.items[lens + 1] = before[1];
            return refuse_blockage(context, crossed, lens, found);
        }
        least *= round < SINGLE_CUTS ? 1 : 2;
    }
}

/* `ends` are the chain's first or last joint as it was and as it is, in the order of the curves. */
static void report_cuts(const lsh_context *context, const lsh_crossed *crossed,
                        const lsh_joint ends[2], int end) {
    const leash_cut_log *log = &context->options.cuts;
    for (int color = 0; log->report && color < 2; color++) {
        const lsh_side gone = lsh_side_between(&crossed->chain, ends, color);
        const bool tail = end != crossed->drafts[color].reversed;
        const leash_cut cut = {
            .type = tail ? LEASH_CUT_TAIL : LEASH_CUT_HEAD,
            .part = color == LSH_RED ? LEASH_PART_RED : LEASH_PART_BLUE,
            .position = lsh_crossed_stay(crossed, color, lsh_place_of(gone.ends[!end])).to,
            .point = gone.points[!end],
            .length = lsh_side_length(&gone, LEASH_L2)};
        if (cut.length > 0) {
            log->report(log->user, &cut);
        }
    }
}

leash_status lsh_close_ends(const lsh_context *context, lsh_crossed *crossed, bool may_cut) {
    const size_t count = lsh_lens_count(&crossed->chain);
    const lsh_joint *joints = crossed->chain.joints.items;
    const lsh_joint first = joints[0];
    const lsh_joint last = joints[count];
    if (first.open || (count == 1 && (last.open || crossed->drafts[0].ring))) {
        LSH_TRY(close_lens(context, crossed, 0, may_cut));
    }
    if (last.open && count > 1) {
        LSH_TRY(close_lens(context, crossed, count - 1, may_cut));
    }
    report_cuts(context, crossed, (lsh_joint[]){first, joints[0]}, 0);
    report_cuts(context, crossed, (lsh_joint[]){joints[count], last}, 1);
    return LEASH_OK;
}
