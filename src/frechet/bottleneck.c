/* The search gives the length and the walk gives a path. Among that path's longest doors, more
 * walks pick one that leads out of what shorter doors can reach. */
#include "frechet/bottleneck.h"

#include "frechet/nearest.h"
#include "frechet/search.h"
#include "frechet/walk.h"

/* The longest length that doesn't tie with this one, rounding aside. */
static double clearly_below(double length) {
    return length * (1 - 0x1p-42) - 0x1p-1000;
}

leash_status lsh_trace_best(lsh_solver *solver, lsh_box box, double *delta) {
    lsh_door longest = {.length = 0};
    LSH_TRY(lsh_raise_to_bottleneck(solver, box, &longest));
    /* The search skipped and cut where this walk doesn't, so rounding may want a little more. */
    double extra = lsh_with_rounding(longest.length) - longest.length;
    for (bool arrived = false; !arrived; extra = 2 * extra + 0x1p-1000) {
        *delta = longest.length + extra;
        LSH_TRY(lsh_trace(solver, box, *delta, &arrived));
    }
    return LEASH_OK;
}

typedef LSH_ARRAY(lsh_door) door_list;

/* Lists the trail's doors that tie for the longest, in order. */
static leash_status list_longest(lsh_solver *solver, lsh_box box, double delta, door_list *doors) {
    for (double longest = delta; doors->count == 0;) {
        const double threshold = clearly_below(longest);
        lsh_cell cell = box.first;
        longest = 0;
        for (uint32_t left = lsh_box_size(box); left > 0; left--) {
            const lsh_facing facing = lsh_follow_trail(solver, box, &cell);
            const lsh_door door = {facing, lsh_gap(solver, facing)};
            longest = door.length > longest ? door.length : longest;
            if (door.length > threshold) {
                LSH_TRY(LSH_PUSH(solver->context, doors, door));
            }
        }
    }
    return LEASH_OK;
}

/* Shorter doors lead to the first of them but not to the box's end. So there is one that they lead
 * to and not past, and bisection finds it. */
static leash_status pick_needed(lsh_solver *solver, lsh_box box, const door_list *doors,
                                lsh_door *needed) {
    size_t reached = 0;
    for (size_t missed = doors->count; reached + 1 < missed;) {
        const size_t middle = reached + (missed - reached) / 2;
        const lsh_door *door = &doors->items[middle];
        const lsh_view up_to = {solver, {box.first, lsh_door_cell(door->facing, false)}, false};
        lsh_outcome outcome;
        LSH_TRY(lsh_walk(&up_to, clearly_below(door->length), &outcome));
        *(outcome.arrived ? &reached : &missed) = middle;
    }
    *needed = doors->items[reached];
    return LEASH_OK;
}

leash_status lsh_needed_door(lsh_solver *solver, lsh_box box, lsh_door *bottleneck) {
    double delta = 0;
    LSH_TRY(lsh_trace_best(solver, box, &delta));
    door_list doors = {0};
    leash_status status = list_longest(solver, box, delta, &doors);
    if (status == LEASH_OK) {
        status = pick_needed(solver, box, &doors, bottleneck);
    }
    lsh_release(solver->context, doors.items);
    return status;
}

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
    LSH_TRY(lsh_walk(window, clearly_below(length), &outcome));
    *shut_in = true;
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        const uint32_t side = lsh_box_doors(window->box, color);
        *shut_in &= outcome.reach[color] < side || side == lsh_box_doors(view->box, color);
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
    lsh_box way = window.box;
    *found = lsh_find_waist(view->solver, window.box, (lsh_facing){color, far_knot, 0},
                            view->backward ? &way.first : &way.last) &&
             lsh_box_size(way) > 0;
    if (!*found) {
        return LEASH_OK;
    }
    LSH_TRY(lsh_needed_door(view->solver, way, bottleneck));
    return is_shut_in(view, &window, bottleneck->length, found);
}
