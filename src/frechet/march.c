/* The walkers go from knot to knot, with plain lengths (metric/plain.h). Where those get them no
 * farther, a decision takes them across a window of the grid. */
#include "frechet/march.h"

#include "frechet/decide.h"
#include "frechet/margins.h"
#include "frechet/nearest.h"
#include "metric/plain.h"

enum {
    LONG_CHANNEL = 48,    /* leashes that both curves together are long */
    STEPS_PER_PROOF = 96, /* beside so many, one shortest path costs little */
    FIRST_WINDOW = 8,     /* pieces: enough to get past a bump */
    WINDOW_ASPECT = 4     /* the outer bank of a bend is seldom longer than this many inner ones */
};

/* A knot of each curve, which is the first corner of the cell with the same numbers. */
typedef struct stance {
    lsh_cell knots;
    double length;
} stance;

typedef struct marcher {
    lsh_solver *solver;
    lsh_cell last;
    double delta;
} marcher;

bool lsh_worth_marching(const lsh_solver *solver, double delta) {
    const lsh_track *tracks = solver->metric.tracks;
    const double arcs =
        tracks[LSH_RED].arc[tracks[LSH_RED].pieces] + tracks[LSH_BLUE].arc[tracks[LSH_BLUE].pieces];
    return arcs > LONG_CHANNEL * delta;
}

/* The farthest knot within `length` along the curve, or else the next one. */
static inline uint32_t stride(const double *arc, uint32_t knot, uint32_t last, double length) {
    const double limit = arc[knot] + length;
    knot += knot < last;
    while (knot + 4 <= last && arc[knot + 4] <= limit) {
        knot += 4;
    }
    while (knot < last && arc[knot + 1] <= limit) {
        knot++;
    }
    return knot;
}

/* Replaces `best` if the walkers can get to these knots, and the leash is shorter there. On one
 * piece each the distance is convex; on more, it changes no faster than they walk. */
static inline void offer(const marcher *march, const stance *from, lsh_cell to, stance *best) {
    const lsh_metric *metric = &march->solver->metric;
    const double length = lsh_plain_length(metric, to.at[LSH_RED], to.at[LSH_BLUE]);
    double arcs = 0;
    uint32_t pieces = 0; /* 1 if neither walks more than one, and 0 if neither walks */
    for (int color = 0; color < 2; color++) {
        const double *arc = metric->tracks[color].arc;
        arcs += arc[to.at[color]] - arc[from->knots.at[color]];
        pieces |= to.at[color] - from->knots.at[color];
    }
    if (length <= best->length && pieces > 0 &&
        (pieces == 1 || from->length + length + arcs <= 2 * march->delta)) {
        *best = (stance){to, length};
    }
}

/* Whether the water between two leashes falls into a fan on each curve. */
static inline bool has_fans(const lsh_metric *metric, lsh_cell from, lsh_cell to, lsh_color first) {
    const lsh_color second = lsh_other(first);
    return lsh_is_fan(metric, first, from.at[first], to.at[first], from.at[second]) &&
           lsh_is_fan(metric, second, from.at[second], to.at[second], to.at[first]);
}

/* Red strides, or blue, or both. If the bank turns away from the other walker, they try less. */
static inline bool step(const marcher *march, stance *here) {
    const lsh_metric *metric = &march->solver->metric;
    const lsh_cell from = here->knots;
    double length = 0.875 * (march->delta - here->length); /* leaves room for both to stride */
    for (int attempt = 0; attempt < 3; attempt++) {
        lsh_cell to;
        for (int color = 0; color < 2; color++) {
            to.at[color] =
                stride(metric->tracks[color].arc, from.at[color], march->last.at[color], length);
        }
        stance best = {from, march->delta};
        offer(march, here, (lsh_cell){{to.at[LSH_RED], from.at[LSH_BLUE]}}, &best);
        offer(march, here, (lsh_cell){{from.at[LSH_RED], to.at[LSH_BLUE]}}, &best);
        offer(march, here, to, &best);
        if (lsh_box_size((lsh_box){from, best.knots}) == 0) {
            return false;
        }
        if (!lsh_needs_fans(metric) || has_fans(metric, from, best.knots, LSH_RED) ||
            has_fans(metric, from, best.knots, LSH_BLUE)) {
            *here = best;
            return true;
        }
        length /= 4;
    }
    return false;
}

/* Whether the plain length is the true one. */
static bool is_true(const lsh_metric *metric, stance here) {
    const lsh_piece_site sites[2] = {{here.knots.at[LSH_RED], 0}, {here.knots.at[LSH_BLUE], 0}};
    return !lsh_needs_fans(metric) ||
           lsh_nearly_as_long(metric->distance(metric, sites)) <= here.length;
}

/* Fans count only between two leashes that are straight, so the box follows in stages. */
static leash_status take_steps(const marcher *march, lsh_box *box) {
    const lsh_metric *metric = &march->solver->metric;
    stance here = {{{box->first.at[LSH_RED] + 1, box->first.at[LSH_BLUE] + 1}}, 0};
    here.length = lsh_plain_length(metric, here.knots.at[LSH_RED], here.knots.at[LSH_BLUE]);
    bool going = here.length <= march->delta && is_true(metric, here);
    while (going) {
        for (int steps = 0; going && steps < STEPS_PER_PROOF; steps++) {
            going = step(march, &here);
            march->solver->work++;
        }
        if (!is_true(metric, here)) {
            break;
        }
        box->first = here.knots;
        LSH_TRY(lsh_solver_tick(march->solver, here.knots.at[LSH_RED]));
    }
    return LEASH_OK;
}

/* The start of a box, up to the door from a knot some way on to its nearest piece nearby. */
static lsh_box window_of(lsh_solver *solver, lsh_box box, uint32_t pieces) {
    const lsh_color color = lsh_box_longer_side(box);
    const lsh_color other = lsh_other(color);
    if (lsh_box_doors(box, other) <= pieces) {
        return box;
    }
    if (lsh_box_doors(box, other) / WINDOW_ASPECT > pieces) {
        box.last.at[other] = box.first.at[other] + WINDOW_ASPECT * pieces;
    }
    const lsh_door door = lsh_nearest(solver, box, color, box.first.at[color] + pieces);
    return (lsh_box){box.first, lsh_door_cell(door.facing, true)};
}

leash_status lsh_march(lsh_solver *solver, lsh_box *box, double delta) {
    const marcher march = {solver, box->last,
                           lsh_needs_fans(&solver->metric) ? lsh_safe_for_fans(delta) : delta};
    uint32_t pieces = FIRST_WINDOW;
    for (bool passable = true; passable && lsh_box_size(*box) > 0;) {
        const uint32_t before = lsh_box_size(*box);
        if (!lsh_box_is_straight(*box)) {
            LSH_TRY(take_steps(&march, box));
        }
        /* Where steps achieve little, as between rough banks, the windows soon take over. */
        pieces = (before - lsh_box_size(*box)) / 8 > pieces ? FIRST_WINDOW : 2 * pieces;
        const lsh_box window = window_of(solver, *box, pieces);
        LSH_TRY(lsh_decide(solver, window, (lsh_question){delta, true}, &passable));
        box->first = passable ? window.last : box->first;
    }
    return LEASH_OK;
}
