/* The Hausdorff bound is usually the answer, and one hasty decision shows it. If not, the box is
 * cut at waists, down to the parts that don't pass at the best value so far. There a standoff is
 * nearly always the answer, and only what is left after that is bisected. A long channel is
 * marched down first, and all this is done only where the march is held up. */
#include "frechet/search.h"

#include <string.h>

#include "frechet/decide.h"
#include "frechet/greedy_path.h"
#include "frechet/march.h"
#include "frechet/margins.h"
#include "frechet/nearest.h"
#include "frechet/standoff.h"
#include "frechet/walk.h"

/* A cut leaves at most 7/8 of a box on either side and one part waiting, and (8/7)^167 > 2^32. */
enum { DEPTH = 192 };

/* A box's size is its number of doors. */
enum {
    SMALL_BOX = 32,     /* looking for a waist in it would take more gaps than it has doors */
    LARGE_BOX = 2048,   /* its eighths are still large to a hasty decision */
    SAMPLES = 8,        /* knots that give a march its first δ */
    FIRST_MARGIN = 32,  /* pieces that are searched on either side of where it is held up */
    STANDOFF_EFFORT = 6 /* gaps a door: a few walks' worth, where bisection may take a hundred */
};

static lsh_door longest_on_path(lsh_solver *solver, lsh_box box) {
    lsh_door longest = {.length = -1};
    lsh_cell cell = box.first;
    for (uint32_t doors = lsh_box_size(box); doors > 0; doors--) {
        const lsh_facing facing = lsh_follow_path(solver, box, &cell);
        const double length = lsh_gap(solver, facing);
        if (length > longest.length) {
            longest = (lsh_door){facing, length};
        }
    }
    return longest;
}

/* Halves the number of doubles between two that aren't negative, so 63 halvings leave none. */
static double halfway(double low, double high) {
    LSH_ASSERT(low >= 0 && low <= high);
    uint64_t bits[2];
    memcpy(&bits[0], &low, sizeof low);
    memcpy(&bits[1], &high, sizeof high);
    bits[0] += (bits[1] - bits[0]) / 2;
    memcpy(&low, &bits[0], sizeof low);
    return low;
}

/* The box is known to fail at `longest`. Each path found brings the upper bound down to its own
 * longest door; after two failures in a row, we ask whether that door is the answer already. */
static leash_status bisect(lsh_solver *solver, lsh_box box, lsh_door *longest) {
    const lsh_view view = {solver, box, false};
    double failed = longest->length;
    bool arrived = false;
    LSH_TRY(lsh_trace(&view, (lsh_leeway){.delta = INFINITY}, &arrived));
    LSH_CHECK(solver->context, arrived);
    lsh_door best = longest_on_path(solver, box);
    for (int failures = 0; nextafter(best.length, 0) > failed;) {
        const double delta =
            failures == 2 ? nextafter(best.length, 0) : halfway(failed, best.length);
        LSH_TRY(lsh_trace(&view, (lsh_leeway){.delta = delta}, &arrived));
        const lsh_door found = arrived ? longest_on_path(solver, box) : best;
        if (found.length < best.length) {
            best = found;
            failures = 0;
        } else {
            failed = delta;
            failures++;
        }
    }
    *longest = best.length > longest->length ? best : *longest;
    return LEASH_OK;
}

static lsh_question asking(const lsh_door *longest, bool hasty) {
    return (lsh_question){lsh_with_rounding(longest->length), hasty};
}

/* `own` is the box's Hausdorff bound. The box's likeliest bottleneck is a good door to try even if
 * it doesn't raise `longest`. */
static leash_status search_part(lsh_solver *solver, lsh_box box, lsh_door own, lsh_door *longest,
                                bool *proven) {
    for (int end = 0; end < 2; end++) {
        const lsh_view view = {solver, box, end};
        LSH_TRY(lsh_raise_to_standoff(&view, (size_t)STANDOFF_EFFORT * lsh_box_size(box), &own));
    }
    const bool raised = own.length >= longest->length;
    *longest = raised ? own : *longest;
    bool passable = false;
    LSH_TRY(lsh_decide_through(solver, box, own.facing, asking(longest, false), &passable));
    *proven = raised && passable;
    if (!passable) {
        LSH_TRY(lsh_decide(solver, box, asking(longest, false), &passable));
    }
    return passable ? LEASH_OK : bisect(solver, box, longest);
}

static bool find_middle_waist(lsh_solver *solver, lsh_box box, lsh_cell *waist) {
    const uint32_t size = lsh_box_size(box);
    const lsh_color color = lsh_box_longer_side(box);
    const lsh_facing middle = {color, box.first.at[color] + lsh_box_doors(box, color) / 2, 0};
    if (size < SMALL_BOX || !lsh_find_waist(solver, box, middle, waist)) {
        return false;
    }
    const uint32_t before = lsh_box_size((lsh_box){box.first, *waist});
    return before > size / 8 && size - before > size / 8;
}

typedef struct part_stack {
    lsh_box boxes[DEPTH];
    int count;
    uint32_t undecided_above; /* parts of a greater size are halved without a decision */
} part_stack;

/* `*halved` is false if the box has no waist near its middle. */
static leash_status push_halves(lsh_solver *solver, lsh_box box, part_stack *parts, bool *halved) {
    lsh_cell waist;
    *halved = find_middle_waist(solver, box, &waist);
    if (!*halved) {
        return LEASH_OK;
    }
    LSH_CHECK(solver->context, parts->count + 2 <= DEPTH);
    /* An arbitrary order, so that a shore that keeps widening doesn't fail in every part. It is the
     * top bit of Knuth's multiplicative hash. */
    const bool later_first = (waist.at[LSH_RED] * 0x9e3779b9U + waist.at[LSH_BLUE]) >> 31;
    const lsh_box earlier = {box.first, waist};
    const lsh_box later = {waist, box.last};
    parts->boxes[parts->count++] = later_first ? earlier : later;
    parts->boxes[parts->count++] = later_first ? later : earlier;
    return LEASH_OK;
}

/* A failure mostly has one small cause. Deciding each half, and then each quarter, would pass the
 * rest again and again, so a large box goes straight to eighths. The halves are uneven, so the
 * limit is a sixth: between an eighth and a quarter. */
static leash_status split_failed(lsh_solver *solver, lsh_box box, part_stack *parts, bool *halved) {
    if (lsh_box_size(box) > LARGE_BOX && parts->count == 0) {
        parts->undecided_above = lsh_box_size(box) / 6;
    }
    return push_halves(solver, box, parts, halved);
}

static leash_status search_parts(lsh_solver *solver, part_stack *parts, lsh_door *longest) {
    while (parts->count > 0) {
        const lsh_box box = parts->boxes[--parts->count];
        bool halved = false;
        if (lsh_box_size(box) > parts->undecided_above) {
            LSH_TRY(push_halves(solver, box, parts, &halved));
        }
        if (halved) {
            continue;
        }
        bool passable = false;
        LSH_TRY(lsh_decide(solver, box, asking(longest, true), &passable));
        if (passable) {
            continue;
        }
        LSH_TRY(split_failed(solver, box, parts, &halved));
        if (!halved) {
            lsh_door own = {.length = -1};
            LSH_TRY(lsh_raise_to_hausdorff(solver, box, &own));
            LSH_TRY(search_part(solver, box, own, longest, &passable));
        }
    }
    return LEASH_OK;
}

leash_status lsh_raise_to_bottleneck(lsh_solver *solver, lsh_box box, lsh_door *longest,
                                     bool *proven) {
    const double before = longest->length;
    if (lsh_box_size(box) <= LSH_GREEDY_BOX && lsh_raise_greedily(solver, box, longest)) {
        *proven = longest->length > before;
        return LEASH_OK;
    }
    LSH_TRY(lsh_raise_to_hausdorff(solver, box, longest));
    part_stack parts;
    parts.count = 0;
    parts.undecided_above = UINT32_MAX;
    *proven = false;
    if (longest->length == before) {
        parts.boxes[parts.count++] = box;
        return search_parts(solver, &parts, longest);
    }
    LSH_TRY(lsh_decide_through(solver, box, longest->facing, asking(longest, true), proven));
    if (*proven) {
        return LEASH_OK;
    }
    bool halved = false;
    LSH_TRY(split_failed(solver, box, &parts, &halved));
    return halved ? search_parts(solver, &parts, longest)
                  : search_part(solver, box, *longest, longest, proven);
}

/* The waist near a red knot, or else `otherwise`. */
static lsh_cell waist_near(lsh_solver *solver, lsh_box box, int64_t knot, lsh_cell otherwise) {
    lsh_cell waist;
    const bool found =
        knot > box.first.at[LSH_RED] && knot < box.last.at[LSH_RED] &&
        lsh_find_waist(solver, box, (lsh_facing){LSH_RED, (uint32_t)knot, 0}, &waist);
    return found ? waist : otherwise;
}

/* The part of a box between a waist before a cell and one after it. */
static lsh_box part_around(lsh_solver *solver, lsh_box box, lsh_cell cell, int64_t margin) {
    const lsh_cell before = waist_near(solver, box, cell.at[LSH_RED] - margin, box.first);
    box.first = lsh_is_box(solver, (lsh_box){before, cell}) ? before : box.first;
    const lsh_cell after = waist_near(solver, box, cell.at[LSH_RED] + 2 * margin, box.last);
    box.last = lsh_is_box(solver, (lsh_box){cell, after}) ? after : box.last;
    return box;
}

/* Raises `longest` for the start of the grid, and leaves the rest in `box`. A path that gets past a
 * waist can be made to go through it, so what lies before needs no search. It gives up once it has
 * cost as much as a walk. */
static leash_status raise_by_marching(lsh_solver *solver, lsh_box *box, lsh_door *longest) {
    const size_t budget = solver->work + lsh_box_size(*box);
    const uint32_t spacing = lsh_box_doors(*box, LSH_RED) / (SAMPLES + 1);
    for (uint32_t i = 1; i <= SAMPLES && lsh_worth_marching(solver, longest->length); i++) {
        const lsh_door sample = lsh_nearest(solver, *box, LSH_RED, 1 + i * spacing);
        *longest = sample.length > longest->length ? sample : *longest;
    }
    int64_t margin = FIRST_MARGIN;
    while (lsh_box_size(*box) > 0 && solver->work < budget &&
           lsh_worth_marching(solver, longest->length)) {
        lsh_box rest = *box;
        LSH_TRY(lsh_march(solver, &rest, lsh_with_rounding(longest->length)));
        if (lsh_box_size(rest) > 0) {
            const lsh_box part = part_around(solver, *box, rest.first, margin);
            bool proven = false;
            LSH_TRY(lsh_raise_to_bottleneck(solver, part, longest, &proven));
            rest.first = part.last;
            margin += margin / 4;
        }
        *box = rest;
    }
    return LEASH_OK;
}

static lsh_link longer_end(const lsh_solver *solver) {
    const lsh_link start = lsh_end_link(solver, false);
    const lsh_link end = lsh_end_link(solver, true);
    return end.length > start.length ? end : start;
}

static leash_status find_distance(lsh_solver *solver, lsh_link *longest) {
    *longest = longer_end(solver);
    lsh_door door = {.length = longest->length};
    bool proven = false;
    lsh_box box = lsh_whole_box(solver);
    if (lsh_box_size(box) > LSH_GREEDY_BOX && !lsh_box_is_straight(box)) {
        LSH_TRY(raise_by_marching(solver, &box, &door));
    }
    LSH_TRY(lsh_raise_to_bottleneck(solver, box, &door, &proven));
    if (door.length > longest->length) {
        *longest = lsh_door_link(solver, door.facing);
    }
    return LEASH_OK;
}

leash_status lsh_frechet_distance(const lsh_context *context, const lsh_metric *metric,
                                  lsh_link *longest) {
    lsh_solver solver;
    LSH_TRY(lsh_solver_open(context, metric, "searching for the distance", &solver));
    return lsh_solver_close(&solver, find_distance(&solver, longest));
}

static double longest_piece(const lsh_solver *solver) {
    const lsh_track *tracks = solver->metric.tracks;
    return fmax(tracks[LSH_RED].longest_piece, tracks[LSH_BLUE].longest_piece);
}

/* Only the search's own rounding may settle a close call, so the quick answers are asked for at a δ
 * that is off by more than any rounding: yes from a march or a hasty decision, no from a standoff.
 */
static leash_status decide_within(lsh_solver *solver, double delta, bool *within) {
    const lsh_view whole = {solver, lsh_whole_box(solver), false};
    const double margin = lsh_decision_margin(delta, longest_piece(solver));
    lsh_link longest = longer_end(solver);
    *within = longest.length <= delta;
    if (!*within || delta == INFINITY) {
        return LEASH_OK;
    }
    if (lsh_worth_marching(solver, delta) && lsh_box_size(whole.box) > 0) {
        lsh_box rest = whole.box;
        LSH_TRY(lsh_march(solver, &rest, delta - margin));
        if (lsh_box_size(rest) == 0) {
            return LEASH_OK;
        }
    }
    LSH_TRY(lsh_decide(solver, whole.box, (lsh_question){delta - margin, true}, within));
    if (*within) {
        return LEASH_OK;
    }
    lsh_door bound = {.length = delta + margin};
    LSH_TRY(
        lsh_raise_to_standoff(&whole, (size_t)STANDOFF_EFFORT * lsh_box_size(whole.box), &bound));
    if (bound.length == delta + margin) {
        LSH_TRY(find_distance(solver, &longest));
        *within = longest.length <= delta;
    }
    return LEASH_OK;
}

leash_status lsh_frechet_within(const lsh_context *context, const lsh_metric *metric, double delta,
                                bool *within) {
    lsh_solver solver;
    LSH_TRY(lsh_solver_open(context, metric, "deciding", &solver));
    return lsh_solver_close(&solver, decide_within(&solver, delta, within));
}
