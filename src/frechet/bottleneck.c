/* Finds a *needed* door of a box: one of the bottleneck's length, such that no path of shorter
 * doors leads from a cell before it to a cell after it. Any stretch of the matching that passes
 * such a door is then as good as it can be, since no other way between its ends is shorter.
 *
 * The search mostly names a needed door itself. Otherwise it gives only the length L, and we trace
 * a best path. Call a door *long* if its length ties with L. If that path has one long door, it is
 * needed: a way round it would be a path with none, and so shorter than the best.
 *
 * If it has several, the first may be avoidable. So we bisect for the best path that takes the most
 * of the walk's steps before its first long door, and take that door. Suppose shorter doors led
 * from before it to after it. That way, and then the rest of the path, would be a best path that
 * goes farther without a long door, and there is none. */
#include "frechet/bottleneck.h"

#include "frechet/margins.h"
#include "frechet/nearest.h"
#include "frechet/search.h"
#include "frechet/walk.h"

/* The leeway is known to be enough, but by a computation that may have rounded otherwise than this
 * walk does. So it is widened until the walk agrees. */
static leash_status trace_surely(const lsh_view *view, lsh_leeway *leeway) {
    bool arrived = false;
    LSH_TRY(lsh_trace(view, *leeway, &arrived));
    double extra = lsh_first_widening(leeway->delta);
    while (!arrived) {
        LSH_CHECK(view->solver->context, leeway->delta < INFINITY);
        leeway->delta += extra;
        extra *= 2;
        LSH_TRY(lsh_trace(view, *leeway, &arrived));
    }
    return LEASH_OK;
}

leash_status lsh_trace_best(lsh_solver *solver, lsh_box box) {
    lsh_door longest = {.length = 0};
    bool proven = false;
    LSH_TRY(lsh_raise_to_bottleneck(solver, box, &longest, &proven));
    const lsh_view view = {solver, box, false};
    lsh_leeway leeway = {.delta = lsh_with_rounding(longest.length)};
    return trace_surely(&view, &leeway);
}

/* The doors of the traced path that are longer than some threshold. */
typedef struct long_doors {
    lsh_door ends[2]; /* the first and the last */
    uint32_t count;
    double longest; /* of all its doors */
} long_doors;

static long_doors find_long_doors(const lsh_view *view, double threshold) {
    long_doors found = {0};
    lsh_cell cell = view->box.first;
    for (uint32_t left = lsh_box_size(view->box); left > 0; left--) {
        const lsh_facing facing = lsh_follow_path(view->solver, view->box, &cell);
        const lsh_door door = {facing, lsh_gap(view->solver, facing)};
        found.longest = door.length > found.longest ? door.length : found.longest;
        if (door.length > threshold) {
            if (found.count == 0) {
                found.ends[0] = door;
            }
            found.ends[1] = door;
            found.count++;
        }
    }
    return found;
}

/* Traces a path that keeps to the early δ for as many steps as any can. */
static leash_status put_off_long_doors(const lsh_view *view, lsh_leeway leeway) {
    uint32_t possible = 0;
    bool arrived = false;
    for (uint32_t too_many = 2 * lsh_box_doors(view->box, LSH_RED) + 1; possible + 1 < too_many;) {
        leeway.early_steps = possible + (too_many - possible) / 2;
        LSH_TRY(lsh_trace(view, leeway, &arrived));
        if (arrived) {
            possible = leeway.early_steps;
        } else {
            too_many = leeway.early_steps;
        }
    }
    leeway.early_steps = possible;
    return trace_surely(view, &leeway);
}

leash_status lsh_needed_door(const lsh_view *view, lsh_door *bottleneck) {
    LSH_ASSERT(lsh_box_size(view->box) > 0);
    bool proven = false;
    *bottleneck = (lsh_door){.length = 0};
    LSH_TRY(lsh_raise_to_bottleneck(view->solver, view->box, bottleneck, &proven));
    if (proven) {
        return LEASH_OK;
    }
    lsh_leeway leeway = {.delta = lsh_with_rounding(bottleneck->length)};
    LSH_TRY(trace_surely(view, &leeway));
    long_doors found = find_long_doors(view, lsh_clearly_below(leeway.delta));
    leeway.early_delta = lsh_clearly_below(found.longest);
    if (found.count != 1) {
        LSH_TRY(put_off_long_doors(view, leeway));
        found = find_long_doors(view, leeway.early_delta);
    }
    /* Only rounding beyond what we allow for can make a path shorter than the best. */
    if (found.count == 0) {
        found = find_long_doors(view, lsh_clearly_below(found.longest));
    }
    LSH_CHECK(view->solver->context, found.count > 0);
    *bottleneck = found.ends[view->backward ? 1 : 0];
    return LEASH_OK;
}

/* The part of a view within `width` doors of its corner. */
static lsh_view window_of(const lsh_view *view, uint32_t width) {
    lsh_view window = *view;
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        if (lsh_box_doors(view->box, color) <= width) {
            continue;
        }
        if (view->backward) {
            window.box.first.at[color] = view->box.last.at[color] - width;
        } else {
            window.box.last.at[color] = view->box.first.at[color] + width;
        }
    }
    return window;
}

/* Whether doors shorter than `length` keep every path from the corner inside the window. */
static leash_status is_shut_in(const lsh_view *view, const lsh_view *window, double length,
                               bool *shut_in) {
    lsh_outcome outcome;
    LSH_TRY(lsh_walk(window, lsh_clearly_below(length), &outcome));
    *shut_in = true;
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        const uint32_t side = lsh_box_doors(window->box, color);
        const bool has_exit = side < lsh_box_doors(view->box, color);
        if (has_exit && outcome.most_doors[color] >= side) {
            *shut_in = false;
        }
    }
    return LEASH_OK;
}

/* A waist of the window is as good a place to be as any before it. So the bottleneck on the way
 * there is one for the whole box, unless a cheaper way leads out of the window past the waist. */
leash_status lsh_needed_door_near(const lsh_view *view, uint32_t width, lsh_door *bottleneck,
                                  bool *found) {
    const lsh_view window = window_of(view, width);
    const lsh_color color = lsh_box_longer_side(window.box);
    const uint32_t far_knot =
        view->backward ? window.box.first.at[color] : window.box.last.at[color] + 1;
    lsh_view way = window;
    *found = lsh_find_waist(view->solver, window.box, (lsh_facing){color, far_knot, 0},
                            view->backward ? &way.box.first : &way.box.last) &&
             lsh_box_size(way.box) > 0;
    if (!*found) {
        return LEASH_OK;
    }
    LSH_TRY(lsh_needed_door(&way, bottleneck));
    return is_shut_in(view, &window, bottleneck->length, found);
}
