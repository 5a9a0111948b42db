/* The Hausdorff bound is usually the answer, and one decision shows it. If not, the box is cut at
 * waists, and only a part that still fails at the best value so far is searched by bisection. */
#include "frechet/search.h"

#include <string.h>

#include "frechet/decide.h"
#include "frechet/nearest.h"
#include "frechet/walk.h"

/* A cut leaves at most 7/8 of a box on either side. */
enum { DEPTH = 192, SMALL_BOX = 32 };

static lsh_door longest_on_trail(lsh_solver *solver, lsh_box box) {
    lsh_door longest = {.length = -1};
    lsh_cell cell = box.first;
    for (uint32_t doors = lsh_box_size(box); doors > 0; doors--) {
        const lsh_facing facing = lsh_follow_trail(solver, box, &cell);
        const double length = lsh_gap(solver, facing);
        if (length > longest.length) {
            longest = (lsh_door){facing, length};
        }
    }
    return longest;
}

/* Halves the number of doubles between two that aren't negative, so 63 halvings leave none. */
static double halfway(double low, double high) {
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
    lsh_door best = longest_on_trail(solver, box);
    for (int failures = 0; nextafter(best.length, 0) > failed;) {
        const double delta =
            failures == 2 ? nextafter(best.length, 0) : halfway(failed, best.length);
        LSH_TRY(lsh_trace(&view, (lsh_leeway){.delta = delta}, &arrived));
        const lsh_door found = arrived ? longest_on_trail(solver, box) : best;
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

leash_status lsh_raise_to_bottleneck(lsh_solver *solver, lsh_box box, lsh_door *longest) {
    LSH_TRY(lsh_raise_to_hausdorff(solver, box, longest));
    lsh_box stack[DEPTH];
    stack[0] = box;
    for (int depth = 1; depth > 0;) {
        box = stack[--depth];
        bool passable = false;
        lsh_cell waist;
        LSH_TRY(lsh_decide(solver, box, lsh_with_rounding(longest->length), &passable));
        if (passable) {
            continue;
        }
        if (find_middle_waist(solver, box, &waist)) {
            /* An arbitrary order, so that a shore that keeps widening doesn't fail in every part.
             */
            const bool later_first = (waist.at[LSH_RED] * 0x9e3779b9U + waist.at[LSH_BLUE]) >> 31;
            stack[depth + !later_first] = (lsh_box){box.first, waist};
            stack[depth + later_first] = (lsh_box){waist, box.last};
            depth += 2;
        } else {
            LSH_TRY(bisect(solver, box, longest));
        }
    }
    return LEASH_OK;
}

static lsh_tie longer_end(const lsh_solver *solver) {
    const lsh_tie start = lsh_end_tie(solver, false);
    const lsh_tie end = lsh_end_tie(solver, true);
    return end.length > start.length ? end : start;
}

static leash_status find_distance(lsh_solver *solver, lsh_tie *longest) {
    *longest = longer_end(solver);
    lsh_door door = {.length = longest->length};
    LSH_TRY(lsh_raise_to_bottleneck(solver, lsh_whole_box(solver), &door));
    if (door.length > longest->length) {
        *longest = lsh_door_tie(solver, door.facing);
    }
    return LEASH_OK;
}

leash_status lsh_frechet_distance(const lsh_context *context, const lsh_metric *metric,
                                  lsh_tie *longest) {
    lsh_solver solver;
    LSH_TRY(lsh_solver_open(context, metric, "searching for the distance", &solver));
    const leash_status status = find_distance(&solver, longest);
    lsh_solver_close(&solver);
    return status;
}

static double longest_piece(const lsh_solver *solver) {
    const lsh_track *tracks = solver->metric.tracks;
    return fmax(tracks[LSH_RED].longest_piece, tracks[LSH_BLUE].longest_piece);
}

/* A decision and the search round differently. So a decision is made only at a δ that is off by
 * more than either can be, and the rare δ that is too close to call is held against the distance
 * itself. */
static leash_status decide_within(lsh_solver *solver, double delta, bool *within) {
    const lsh_box box = lsh_whole_box(solver);
    const double margin = 0x1p-44 * (delta + longest_piece(solver));
    lsh_tie longest = longer_end(solver);
    *within = longest.length <= delta;
    if (!*within || delta == INFINITY) {
        return LEASH_OK;
    }
    LSH_TRY(lsh_decide(solver, box, delta + margin, within));
    if (!*within) {
        return LEASH_OK;
    }
    LSH_TRY(lsh_decide(solver, box, delta - margin, within));
    if (!*within) {
        LSH_TRY(find_distance(solver, &longest));
        *within = longest.length <= delta;
    }
    return LEASH_OK;
}

leash_status lsh_frechet_within(const lsh_context *context, const lsh_metric *metric, double delta,
                                bool *within) {
    lsh_solver solver;
    LSH_TRY(lsh_solver_open(context, metric, "deciding", &solver));
    const leash_status status = decide_within(&solver, delta, within);
    lsh_solver_close(&solver);
    return status;
}
