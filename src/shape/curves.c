/* A shape from two curves alone. Blue's direction is found, they are trimmed and repaired if the
 * caller allows it, and then they are closed into a polygon, or their meetings are found. Curves
 * that may cross but don't get the polygon, just as if they might not. */
#include "shape/order.h"
#include "shape/repair.h"
#include "shape/shape.h"
#include "shape/trim.h"

/* ---- Blue's direction --------------------------------------------------------------------- */

typedef struct heading {
    bool opposite; /* the likelier way */
    bool guessed;  /* from the closing segments, of which this way has the shorter ... */
    bool unclear;  /* ... but not by half */
} heading;

/* The length of the two segments that close the curves, with blue as drawn or turned round. */
static double closing_length(const lsh_draft lines[2], bool turned) {
    const leash_point *red = lines[0].points;
    const leash_point *blue = lines[1].points;
    const size_t blue_last = lines[1].map.count - 1;
    return lsh_straight_distance(red[0], blue[turned ? blue_last : 0]) +
           lsh_straight_distance(red[lines[0].map.count - 1], blue[turned ? 0 : blue_last]);
}

/* Ends that are to be trimmed say little, so there it goes by the whole curves. */
static leash_status find_heading(const lsh_context *context, const lsh_draft lines[2], bool trims,
                                 heading *way) {
    leash_direction direction = context->options.direction;
    if (direction == LEASH_DIRECTION_AUTO ||
        (direction == LEASH_DIRECTION_SAME && context->options.allow_reversal)) {
        const double drawn = closing_length(lines, false);
        const double turned = closing_length(lines, true);
        direction = turned < drawn ? LEASH_DIRECTION_OPPOSITE : LEASH_DIRECTION_SAME;
        way->guessed = !trims;
        way->unclear = !trims && 2 * turned >= drawn && 2 * drawn >= turned;
        LSH_TRY(trims ? lsh_find_direction(context, lines, &direction) : LEASH_OK);
    }
    way->opposite = direction == LEASH_DIRECTION_OPPOSITE;
    return LEASH_OK;
}

/* Makes blue's draft run with red, given how the caller drew it. */
static leash_status align(const lsh_context *context, lsh_draft *blue, bool opposite) {
    blue->turned = false;
    return blue->map.reversed == opposite ? LEASH_OK : lsh_draft_reverse(context, blue);
}

/* ---- One polygon -------------------------------------------------------------------------- */

static leash_status close_one_way(const lsh_context *context, bool opposite, lsh_shape *shape,
                                  lsh_fault *fault) {
    shape->lines[1].turned = opposite != shape->lines[1].map.reversed;
    shape->blue_reversed = opposite;
    return lsh_polygon_create(context, shape->lines, fault, &shape->polygon);
}

/* Simplicity alone doesn't tell which way two banks run: a river that bends back can close into a
 * simple polygon both ways, and a ragged end can spoil the right way only. So a blue that may well
 * be as drawn is tried so first, and one that clearly is so is not tried the other way. If neither
 * way is simple, the likelier way's fault is reported. */
static leash_status close_curves(const lsh_context *context, heading way, lsh_shape *shape) {
    if (context->options.tidy & LEASH_REPAIR) {
        LSH_TRY(lsh_repair(context, shape->lines));
    }
    const bool first = way.opposite && !way.unclear;
    lsh_fault faults[2] = {0};
    leash_status status = close_one_way(context, first, shape, &faults[first]);
    if (status == LEASH_NOT_SIMPLE && way.guessed && (first || way.unclear)) {
        status = close_one_way(context, !first, shape, &faults[!first]);
    }
    if (status == LEASH_NOT_SIMPLE) {
        lsh_describe_fault(context, shape->lines, faults[way.opposite]);
    }
    LSH_TRY(status);
    lsh_curves_of(shape->lines, shape->curves);
    return LEASH_OK;
}

/* ---- Curves that may cross ---------------------------------------------------------------- */

static bool is_loop(const lsh_draft *line) {
    size_t moved = 1;
    while (moved < line->map.count && lsh_same_point(line->points[0], line->points[moved])) {
        moved++;
    }
    return line->map.closed && moved < line->map.count;
}

static bool turns_left(const lsh_draft *ring) {
    return lsh_draft_area(ring, ring->points[0]) > 0;
}

static leash_status meet(const lsh_context *context, bool opposite, lsh_shape *shape) {
    lsh_strand *strands = shape->strands;
    LSH_TRY(align(context, &shape->lines[1], opposite));
    shape->blue_reversed = opposite;
    strands[0] = lsh_strand_of(&shape->lines[0]);
    strands[1] = lsh_strand_of(&shape->lines[1]);
    if (shape->closed && !(strands[0].closed && strands[1].closed)) {
        return LSH_FAIL(context, LEASH_TOO_FEW_POINTS, "too few points: a repair left only one");
    }
    shape->meetings.count = 0;
    lsh_self_meeting fault;
    const leash_status status = lsh_find_meetings(context, strands, &shape->meetings, &fault);
    if (status == LEASH_NOT_SIMPLE) {
        const lsh_draft *line = &shape->lines[fault.color];
        lsh_describe_self_meeting(context, line, lsh_fault_on(line, &fault.crossing));
    }
    LSH_TRY(status);
    lsh_release(context, shape->ranks);
    shape->ranks = lsh_allocate(context, shape->meetings.count + 1, sizeof *shape->ranks);
    return shape->ranks ? lsh_sort_meetings(context, strands, &shape->meetings, shape->ranks)
                        : LEASH_NO_MEMORY;
}

/* Closed curves are walked the same way round. Where the direction of open ones is unclear, it is
 * the one in which most meetings are in order. */
static leash_status find_meetings(const lsh_context *context, heading way, lsh_shape *shape) {
    lsh_draft *lines = shape->lines;
    for (int color = 0; context->options.tidy & LEASH_REPAIR && color < 2; color++) {
        LSH_TRY(lsh_repair_curve(context, &lines[color]));
    }
    const bool opposite =
        shape->closed ? turns_left(&lines[0]) != turns_left(&lines[1]) : way.opposite;
    LSH_TRY(meet(context, opposite, shape));
    const bool turn = way.unclear && lsh_rank_trend(shape->ranks, shape->meetings.count) < 0;
    return turn ? meet(context, !opposite, shape) : LEASH_OK;
}

/* Whether open curves meet anywhere but in their common start or end. */
static bool meet_on_the_way(const lsh_shape *shape) {
    for (size_t i = 0; i < shape->meetings.count; i++) {
        const lsh_site *sites = shape->meetings.items[i].sites;
        if (lsh_place_of(sites[0]) + lsh_place_of(sites[1]) > 0 &&
            (sites[0].edge < shape->strands[0].edges || sites[1].edge < shape->strands[1].edges)) {
            return true;
        }
    }
    return false;
}

/* Curves that don't cross may still bound no polygon, if they lie on one line, say. They are one
 * lens then, of the lines as a repair has left them. */
static leash_status cross_or_close(const lsh_context *context, heading way, bool as_lenses,
                                   lsh_shape *shape) {
    LSH_TRY(find_meetings(context, way, shape));
    if (as_lenses || (shape->closed ? shape->meetings.count > 0 : meet_on_the_way(shape))) {
        return LEASH_OK;
    }
    if (shape->closed) {
        LSH_TRY(align(context, &shape->lines[1], false));
        return lsh_shape_loops(context, shape->lines, shape);
    }
    const bool opposite = shape->blue_reversed;
    const leash_status status = close_curves(context, way, shape);
    const bool misshapen =
        status == LEASH_NOT_SIMPLE || status == LEASH_TOO_FEW_POINTS || status == LEASH_LARGE_LOOP;
    return misshapen ? meet(context, opposite, shape) : status;
}

leash_status lsh_shape_curves(const lsh_context *context, const lsh_draft given[2], bool as_lenses,
                              lsh_shape *shape) {
    lsh_draft *lines = shape->lines;
    const bool may_cross = as_lenses || context->options.allow_crossings;
    const bool trims =
        context->options.tidy & LEASH_TRIM && !given[0].map.closed && !given[1].map.closed;
    shape->closed = may_cross && is_loop(&given[0]) && is_loop(&given[1]);
    for (int color = 0; color < 2; color++) {
        const lsh_draft *line = &given[color];
        lines[color] = lsh_draft_of(line->points, line->map.given, line->part, shape->closed);
        LSH_TRY(may_cross || trims ? lsh_draft_edit(context, &lines[color]) : LEASH_OK);
    }
    heading way = {0};
    LSH_TRY(shape->closed ? LEASH_OK : find_heading(context, lines, trims, &way));
    LSH_TRY(context->options.tidy ? align(context, &lines[1], way.opposite) : LEASH_OK);
    LSH_TRY(trims ? lsh_trim(context, lines) : LEASH_OK);
    const leash_status status = may_cross ? cross_or_close(context, way, as_lenses, shape)
                                          : close_curves(context, way, shape);
    for (int color = 0; color < 2; color++) {
        if (status == LEASH_OK || status == LEASH_NOT_SIMPLE) {
            lsh_report_loops(context, &lines[color], 0);
        }
        if (shape->polygon) {
            lsh_draft_drop_points(context, &lines[color]);
        }
    }
    return status;
}
