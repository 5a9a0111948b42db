/* Two runners race from the corner, one along each curve, and the one with the shorter next door
 * goes on. A runner wins on reaching a piece that suits the other curve's next knot no worse than
 * the corner's did: by the Monge inequality it then suits all later knots too, so nothing is lost
 * by moving there. Nothing was spent in vain either, if no door between the runners undercuts their
 * tips: then each door that the winner passed was the cheapest way out of the cells seen so far. */
#include "frechet/greedy_steps.h"

#include "frechet/margins.h"

typedef struct runner {
    uint32_t passed; /* doors */
    uint32_t tip;    /* the door last measured: the next, or the last of all */
    double height;   /* its length */
    double hopeless; /* no piece that ends before this arc can win */
} runner;

/* The arc at the far end of a piece, in a sense that grows away from the corner. */
static double arc_after(const lsh_view *view, lsh_color color, uint32_t piece) {
    const double *arc = view->solver->metric.tracks[color].arc;
    const double here = arc[lsh_view_facing(view, color, piece + 1, 0).knot];
    return view->backward ? -here : here;
}

/* How far a piece can move along its curve while its gap stays over `bound`. Up a large hump, that
 * rules out most pieces unseen. */
static double slack_over(const lsh_view *view, double gap, double bound) {
    const lsh_track *tracks = view->solver->metric.tracks;
    const double longest = tracks[LSH_RED].longest_piece + tracks[LSH_BLUE].longest_piece;
    return gap - bound - lsh_decision_margin(gap, longest);
}

/* Whether a runner's tip is no shorter from any of the other runner's first pieces. The same then
 * holds for the doors before the tip. A difference in the last bits is taken for a tie. */
static bool holds(const lsh_view *view, lsh_color color, const runner *own, uint32_t pieces) {
    double safe = -INFINITY;
    for (uint32_t piece = 1; piece <= pieces; piece++) {
        const double arc = arc_after(view, lsh_other(color), piece);
        if (arc >= safe) {
            const double gap = lsh_view_gap(view, color, own->tip, piece);
            if (gap < lsh_nearly_as_long(own->height)) {
                return false;
            }
            safe = arc + slack_over(view, gap, own->height);
        }
    }
    return true;
}

static bool both_hold(const lsh_view *view, const runner runners[2]) {
    return holds(view, LSH_RED, &runners[LSH_RED], runners[LSH_BLUE].passed) &&
           holds(view, LSH_BLUE, &runners[LSH_BLUE], runners[LSH_RED].passed);
}

static bool is_spent(const runner *own) {
    return own->passed == own->tip;
}

/* Returns the number of doors that the `winner` moves, or 0. `first` has the lengths of the
 * corner's two doors; the loser's is replaced by that of the new corner. */
static uint32_t race(const lsh_view *view, double first[2], lsh_color *winner) {
    runner runners[2] = {{0, 1, first[LSH_RED], -INFINITY}, {0, 1, first[LSH_BLUE], -INFINITY}};
    for (uint32_t steps = 1; !is_spent(&runners[LSH_RED]) || !is_spent(&runners[LSH_BLUE]);
         steps++) {
        const bool blue_goes =
            is_spent(&runners[LSH_RED]) ||
            (!is_spent(&runners[LSH_BLUE]) && runners[LSH_BLUE].height < runners[LSH_RED].height);
        const lsh_color color = blue_goes ? LSH_BLUE : LSH_RED;
        runner *own = &runners[color];
        const double arc = arc_after(view, color, own->tip);
        if (arc >= own->hopeless) {
            const double there = lsh_view_gap(view, lsh_other(color), 1, own->tip);
            if (there <= first[lsh_other(color)]) {
                first[lsh_other(color)] = there;
                *winner = color;
                return both_hold(view, runners) ? own->tip : 0;
            }
            own->hopeless = arc + slack_over(view, there, first[lsh_other(color)]);
        }
        if (++own->passed < lsh_box_doors(view->box, color)) {
            own->height = lsh_view_gap(view, color, ++own->tip, 0);
        }
        /* Runners that don't hold never will again, so look now and then. A look costs a gap for
         * each step so far; at 4, 8, 16, ... steps, all looks cost at most two gaps a step. */
        const bool is_power_of_two = (steps & (steps - 1)) == 0;
        if (steps >= 4 && is_power_of_two && !both_hold(view, runners)) {
            break;
        }
    }
    return 0;
}

leash_status lsh_measure_path(lsh_solver *solver, lsh_box box) {
    lsh_passing *passing = &solver->passings[box.first.at[LSH_RED] + box.first.at[LSH_BLUE]];
    lsh_cell cell = box.first;
    for (uint32_t left = lsh_box_size(box); left > 0; left--, passing++) {
        const lsh_facing door = lsh_follow_path(solver, box, &cell);
        passing->length = solver->metric.gap(&solver->metric, door, &passing->fraction);
        solver->work++;
        LSH_TRY(lsh_solver_tick(solver, cell.at[LSH_RED]));
    }
    return LEASH_OK;
}

leash_status lsh_lay_straight(lsh_solver *solver, lsh_box box) {
    LSH_ASSERT(lsh_box_is_straight(box));
    for (uint32_t red = box.first.at[LSH_RED]; red < box.last.at[LSH_RED]; red++) {
        solver->path[red + 1] = box.first.at[LSH_BLUE];
    }
    return lsh_measure_path(solver, box);
}

leash_status lsh_take_greedy_steps(lsh_view *view, size_t budget) {
    lsh_solver *solver = view->solver;
    lsh_color color = LSH_RED;
    double first[2] = {0, lsh_view_gap(view, LSH_BLUE, 1, 0)};
    while (lsh_box_doors(view->box, color) > 0 && solver->work <= budget) {
        first[color] = lsh_view_gap(view, color, 1, 0);
        const uint32_t doors = race(view, first, &color);
        if (doors == 0) {
            break;
        }
        LSH_TRY(lsh_lay_straight(solver, lsh_view_move(view, color, doors)));
    }
    return LEASH_OK;
}
