/* Two fronts, one on each curve, move on while their next door is within the bound from some piece
 * behind the other front. When neither can, that is a standoff and the bound rises. To spare rising
 * door by door up a bay, the fronts first scout ahead for where the standoff is worst. */
#include "frechet/standoff.h"

/* Steps that a scout may take even if the fronts have not moved: enough for a small bay. */
enum { FIRST_SCOUTING = 8 };

typedef struct front {
    uint32_t door;   /* the next to pass; past the last, the front is done */
    uint32_t anchor; /* the other curve's best piece for it so far, which never moves back */
    lsh_door gap;    /* between the two, when the front last stopped */
} front;

static bool is_done(const lsh_view *view, lsh_color color, const front *own) {
    return own->door > lsh_box_doors(view->box, color);
}

/* Finds the front's true gap to the pieces behind the other. */
static void find_anchor(const lsh_view *view, lsh_color color, front fronts[2]) {
    front *own = &fronts[color];
    if (is_done(view, color, own)) {
        own->gap.length = INFINITY;
    } else {
        own->gap = lsh_view_nearest(view, color, own->door, &own->anchor,
                                    fronts[lsh_other(color)].door - 1);
    }
}

static double gap_from_anchor(const lsh_view *view, lsh_color color, const front *own) {
    return is_done(view, color, own) ? INFINITY : lsh_view_gap(view, color, own->door, own->anchor);
}

/* Returns whether the front moved. */
static bool advance(const lsh_view *view, lsh_color color, front fronts[2], double bound) {
    front *own = &fronts[color];
    const uint32_t start = own->door;
    find_anchor(view, color, fronts);
    while (own->gap.length <= bound) {
        own->door = lsh_view_stride(view, color, own->door, bound - own->gap.length);
        own->gap.length = gap_from_anchor(view, color, own);
    }
    return own->door > start;
}

static lsh_color lower_of(const front fronts[2]) {
    return fronts[LSH_BLUE].gap.length < fronts[LSH_RED].gap.length ? LSH_BLUE : LSH_RED;
}

/* The lower front goes on, with its anchor fixed, until it is over its hump. Returns the true value
 * of the standoff that looked worst on the way. */
static lsh_door scout(const lsh_view *view, const front fronts[2], double bound, uint32_t steps) {
    front scouts[2] = {fronts[LSH_RED], fronts[LSH_BLUE]};
    front worst[2] = {fronts[LSH_RED], fronts[LSH_BLUE]};
    for (; steps > 0; steps--) {
        const lsh_color color = lower_of(scouts);
        const double height = scouts[color].gap.length;
        const double highest = worst[lower_of(worst)].gap.length;
        if (height <= bound || height == INFINITY) {
            break;
        }
        if (height > highest) {
            worst[LSH_RED] = scouts[LSH_RED];
            worst[LSH_BLUE] = scouts[LSH_BLUE];
        }
        scouts[color].door = lsh_view_stride(view, color, scouts[color].door,
                                             fmin(highest - height, height - bound));
        scouts[color].gap.length = gap_from_anchor(view, color, &scouts[color]);
    }
    find_anchor(view, LSH_RED, worst);
    find_anchor(view, LSH_BLUE, worst);
    return worst[lower_of(worst)].gap;
}

leash_status lsh_raise_to_standoff(const lsh_view *view, size_t effort, lsh_door *longest) {
    lsh_solver *solver = view->solver;
    const size_t budget = solver->work + effort;
    front fronts[2] = {{.door = 1}, {.door = 1}};
    uint32_t at_last_standoff = 2;
    while (solver->work <= budget) {
        LSH_TRY(lsh_solver_tick(solver, view->box.first.at[LSH_RED]));
        if (advance(view, LSH_RED, fronts, longest->length) ||
            advance(view, LSH_BLUE, fronts, longest->length)) {
            continue;
        }
        const lsh_door here = fronts[lower_of(fronts)].gap;
        if (here.length == INFINITY) {
            break;
        }
        /* Scouting twice as far as the fronts have just come keeps its cost in step with theirs. */
        const uint32_t passed = fronts[LSH_RED].door + fronts[LSH_BLUE].door;
        const lsh_door ahead =
            scout(view, fronts, longest->length, FIRST_SCOUTING + 2 * (passed - at_last_standoff));
        *longest = ahead.length > here.length ? ahead : here;
        at_last_standoff = passed;
    }
    return LEASH_OK;
}
