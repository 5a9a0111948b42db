/* The longest leash mostly lies on a bar from side to side. If that bar stops short, one more
 * across its end nearly always closes the way. Otherwise the walk is run from that end, and its
 * pointer traces the rest. A hint that leads to nothing costs only time, since a walk from the
 * start always traces a barrier. */
#include "frechet/barrier.h"

#include "frechet/margins.h"
#include "frechet/walk.h"

typedef struct builder {
    lsh_view views[2]; /* the whole grid, forward and backward */
    double delta;      /* the longest leash that is free */
    lsh_bars *bars;
} builder;

static uint32_t last_knot(const lsh_view *view, lsh_color color) {
    return view->solver->metric.tracks[color].pieces;
}

/* From a knot's number on its curve to that in a view of the whole grid, or back. */
static uint32_t seen(const lsh_view *view, lsh_color color, uint32_t knot) {
    return view->backward ? last_knot(view, color) - knot : knot;
}

/* A knot, and the other curve from one knot to a later one, as a view numbers them. */
typedef struct stretch {
    lsh_color color;
    uint32_t knot;
    uint32_t from;
    uint32_t to;
} stretch;

static leash_status add_bar(const builder *build, const lsh_view *view, stretch along) {
    const lsh_color other = lsh_other(along.color);
    lsh_bar bar;
    bar.low[along.color] = bar.high[along.color] = seen(view, along.color, along.knot);
    bar.low[other] = seen(view, other, view->backward ? along.to : along.from);
    bar.high[other] = seen(view, other, view->backward ? along.from : along.to);
    return LSH_PUSH(view->solver->context, build->bars, bar);
}

/* The knot up to which the stretch is blocked. No distance falls faster than the arc grows. */
static uint32_t blocked_until(const builder *build, const lsh_view *view, stretch along) {
    for (uint32_t piece = along.from; piece < along.to;) {
        const double excess = lsh_view_gap(view, along.color, along.knot, piece) - build->delta;
        if (excess <= 0) {
            return piece;
        }
        piece = lsh_view_stride(view, lsh_other(along.color), piece + 1, excess) - 1;
    }
    return along.to;
}

/* ---- The pointer's trail ------------------------------------------------------------------ */

/* A level bar over some rows, and then a plumb one down to the next step's level, if that is lower.
 * On the top side the first is needless, and otherwise on the right side the second. */
typedef struct step {
    uint32_t from; /* red's knots */
    uint32_t to;
    uint32_t level; /* blue's knot */
} step;

typedef LSH_ARRAY(step) staircase;

/* Its two bars, either of which may be empty. */
static void bars_of(const lsh_view *view, step own, uint32_t next_level, stretch bars[2]) {
    const bool on_top = own.level == last_knot(view, LSH_BLUE);
    const bool falls = (on_top || own.to < last_knot(view, LSH_RED)) && next_level < own.level;
    bars[0] = (stretch){LSH_BLUE, own.level, on_top ? own.to : own.from, own.to};
    bars[1] = (stretch){LSH_RED, own.to, falls ? next_level : own.level, own.level};
}

static uint32_t level_of(const staircase *steps, size_t index) {
    return index < steps->count ? steps->items[index].level : 0;
}

/* Makes step `index` take in the next, if the corner round both is blocked too. */
static bool join(const builder *build, const lsh_view *view, staircase *steps, size_t index) {
    step *two = &steps->items[index];
    const step both = {two[0].from, two[1].to, two[two[1].level > two[0].level].level};
    stretch bars[2];
    bars_of(view, both, level_of(steps, index + 2), bars);
    const bool blocked = blocked_until(build, view, bars[0]) == bars[0].to &&
                         blocked_until(build, view, bars[1]) == bars[1].to;
    two[0] = blocked ? both : two[0];
    return blocked;
}

/* Joins neighbours round after round, as long as an eighth of the steps go. */
static leash_status shorten(const builder *build, const lsh_view *view, staircase *steps) {
    for (size_t before = SIZE_MAX; steps->count <= before - 1 - before / 8;) {
        size_t kept = 0;
        before = steps->count;
        for (size_t i = 0; i < before; i++) {
            const bool joined = i + 1 < before && join(build, view, steps, i);
            steps->items[kept++] = steps->items[i];
            LSH_TRY(lsh_solver_tick(view->solver, steps->items[i].from));
            i += joined;
        }
        steps->count = kept;
    }
    return LEASH_OK;
}

/* Leaves no steps if the pointer arrives. What lies before the piece that is nearest to red's knot
 * is farther still from each later one, by Monge, so the pointer need not go back there. */
static leash_status trace_steps(const builder *build, const lsh_view *view, lsh_cell corner,
                                staircase *steps) {
    const lsh_context *context = view->solver->context;
    const uint32_t red = corner.at[LSH_RED];
    const uint32_t piece = corner.at[LSH_BLUE] - 1;
    uint32_t nearest = 0;
    lsh_view_nearest(view, LSH_RED, red, &nearest, piece);
    lsh_view rest = *view;
    lsh_view_move(&rest, LSH_RED, red);
    lsh_view_move(&rest, LSH_BLUE, nearest);
    uint32_t *farthest = lsh_allocate(context, last_knot(view, LSH_RED) - red, sizeof *farthest);
    if (!farthest) {
        return LEASH_NO_MEMORY;
    }
    lsh_outcome outcome;
    leash_status status = lsh_walk_from(&rest, build->delta, piece - nearest, farthest, &outcome);
    const uint32_t rows = outcome.arrived ? 0 : outcome.most_doors[LSH_RED] + 1;
    for (uint32_t row = 0; row < rows && status == LEASH_OK; row++) {
        const step own = {red + row, red + row + 1, nearest + farthest[row] + 1};
        status = LSH_PUSH(context, steps, own);
    }
    lsh_release(context, farthest);
    return status;
}

static leash_status add_steps(const builder *build, const lsh_view *view, staircase *steps) {
    LSH_TRY(steps->count > 0 ? shorten(build, view, steps) : LEASH_OK);
    for (size_t i = 0; i < steps->count; i++) {
        stretch bars[2];
        bars_of(view, steps->items[i], level_of(steps, i + 1), bars);
        for (const stretch *bar = bars; bar < bars + 2; bar++) {
            LSH_TRY(bar->from < bar->to ? add_bar(build, view, *bar) : LEASH_OK);
        }
    }
    return LEASH_OK;
}

/* Adds bars from a corner, which is a knot of each curve, to the view's right or bottom side. It
 * adds none if a walk gets from below that corner to the end. */
static leash_status add_trail(const builder *build, const lsh_view *view, lsh_cell corner) {
    staircase steps = {0};
    leash_status status = trace_steps(build, view, corner, &steps);
    status = status == LEASH_OK ? add_steps(build, view, &steps) : status;
    lsh_release(view->solver->context, steps.items);
    return status;
}

/* ---- From the hint outward ---------------------------------------------------------------- */

typedef enum effort { ONE_BAR, CROSSBARS, TRAILS } effort;

/* Looks along a bar for a knot that is blocked from all of the other curve past the bar's own knot.
 * If there is one, it adds that crossbar, and the bar may begin there. */
static leash_status add_crossbar(const builder *build, const lsh_view *view, stretch *bar) {
    const lsh_color color = lsh_other(bar->color);
    const uint32_t end = last_knot(view, bar->color);
    uint32_t nearest = bar->knot; /* a piece that never moves back */
    for (uint32_t knot = bar->from; knot <= bar->to;) {
        double gap = lsh_view_gap(view, color, knot, nearest);
        if (gap > build->delta) {
            gap = lsh_view_nearest(view, color, knot, &nearest, end - 1).length;
        }
        if (gap > build->delta) {
            bar->from = knot;
            return add_bar(build, view, (stretch){color, knot, bar->knot, end});
        }
        knot = lsh_view_stride(view, color, knot, build->delta - gap);
        LSH_TRY(lsh_solver_tick(view->solver, 0));
    }
    return LEASH_OK;
}

/* Adds the bars that lead on from one end of the hint's to a side of the grid. The hint is in the
 * curves' own numbers, and a crossbar trims it. */
static leash_status close_end(const builder *build, stretch *hint, bool high, effort most,
                              bool *closed) {
    const lsh_view *view = &build->views[high];
    const lsh_color other = lsh_other(hint->color);
    uint32_t *end = high ? &hint->to : &hint->from;
    stretch bar = {hint->color, seen(view, hint->color, hint->knot), seen(view, other, *end),
                   seen(view, other, high ? hint->from : hint->to)};
    const size_t before = build->bars->count;
    if (bar.from > 0 && most >= CROSSBARS) {
        LSH_TRY(add_crossbar(build, view, &bar));
        *end = seen(view, other, bar.from);
    }
    if (bar.from > 0 && most >= TRAILS && build->bars->count == before) {
        const lsh_view *onward = &build->views[high == (hint->color == LSH_RED)];
        lsh_cell corner;
        corner.at[hint->color] = seen(onward, hint->color, hint->knot);
        corner.at[other] = seen(onward, other, *end);
        LSH_TRY(add_trail(build, onward, corner));
    }
    *closed = bar.from == 0 || build->bars->count > before;
    return LEASH_OK;
}

static void reverse(lsh_bars *bars) {
    for (size_t i = 0; i < bars->count / 2; i++) {
        const lsh_bar bar = bars->items[i];
        bars->items[i] = bars->items[bars->count - 1 - i];
        bars->items[bars->count - 1 - i] = bar;
    }
}

/* The longest bar through a link whose walker of that color is at an inner knot; or an empty one.
 */
static stretch bar_through(const builder *build, const lsh_link *link, lsh_color color) {
    const lsh_view *backward = &build->views[1];
    const lsh_color other = lsh_other(color);
    const lsh_piece_site own = link->sites[color];
    const uint32_t piece = link->sites[other].piece + (link->sites[other].fraction == 1);
    const uint32_t end = last_knot(backward, other);
    stretch bar = {color, own.piece + (own.fraction == 1), piece, piece};
    if (own.fraction == floor(own.fraction) && bar.knot - 1 < last_knot(backward, color) - 1) {
        const stretch back = {color, seen(backward, color, bar.knot), end - piece, end};
        bar.from = end - blocked_until(build, backward, back);
        bar.to = blocked_until(build, &build->views[0], (stretch){color, bar.knot, piece, end});
    }
    return bar;
}

/* Leaves no bars unless it closes both ends. */
static leash_status try_hint(const builder *build, stretch hint, effort most) {
    lsh_bars *bars = build->bars;
    const bool high_first = hint.color == LSH_RED;
    bool closed = false;
    LSH_TRY(close_end(build, &hint, high_first, most, &closed));
    if (closed) {
        reverse(bars);
        const size_t middle = bars->count;
        LSH_TRY(add_bar(build, &build->views[0], hint));
        LSH_TRY(close_end(build, &hint, !high_first, most, &closed));
        bars->items[middle].low[lsh_other(hint.color)] = hint.from;
        bars->items[middle].high[lsh_other(hint.color)] = hint.to;
    }
    bars->count = closed ? bars->count : 0;
    return LEASH_OK;
}

/* ---- The whole ---------------------------------------------------------------------------- */

/* Keeps the bars from the last that can begin a barrier to the next that can end one. */
static void drop_needless(const lsh_view *view, lsh_bars *bars) {
    const lsh_bar *first = &bars->items[bars->count - 1];
    while (first->low[LSH_RED] > 0 && first->high[LSH_BLUE] < last_knot(view, LSH_BLUE)) {
        first--;
    }
    bars->count = 0;
    for (bool ended = false; !ended; first++) {
        bars->items[bars->count++] = *first;
        ended = first->low[LSH_BLUE] == 0 || first->high[LSH_RED] == last_knot(view, LSH_RED);
    }
}

/* Leaves no bars if a walk arrives with leashes of the builder's δ. */
static leash_status try_delta(const builder *build, const lsh_link *longest) {
    const lsh_view *forward = &build->views[0];
    for (int end = 0; end < 2; end++) {
        if (lsh_end_link(forward->solver, end).length > build->delta) {
            return add_bar(build, &build->views[end], (stretch){LSH_RED, 0, 0, 0});
        }
    }
    const stretch hints[2] = {bar_through(build, longest, LSH_RED),
                              bar_through(build, longest, LSH_BLUE)};
    for (effort most = ONE_BAR; most <= TRAILS; most++) {
        for (const stretch *hint = hints; hint < hints + 2; hint++) {
            if (build->bars->count == 0 && hint->from < hint->to) {
                LSH_TRY(try_hint(build, *hint, most));
            }
        }
    }
    return build->bars->count > 0 ? LEASH_OK : add_trail(build, forward, (lsh_cell){{0, 1}});
}

/* The error of a length grows with the longest piece, but seldom comes near that bound. So a margin
 * without that piece is tried first. */
static leash_status find(lsh_solver *solver, const lsh_link *longest, lsh_bars *bars) {
    const lsh_box whole = lsh_whole_box(solver);
    const lsh_track *tracks = solver->metric.tracks;
    const double pieces[2] = {0, fmax(tracks[0].longest_piece, tracks[1].longest_piece)};
    builder build = {{{solver, whole, false}, {solver, whole, true}}, .bars = bars};
    bars->count = 0;
    for (int i = 0; i < 2 && bars->count == 0; i++) {
        build.delta =
            longest->length - lsh_decision_margin(longest->length, pieces[i]) - LSH_LEAST_MARGIN;
        LSH_TRY(try_delta(&build, longest));
    }
    LSH_CHECK(solver->context, bars->count > 0);
    drop_needless(&build.views[0], bars);
    return LEASH_OK;
}

leash_status lsh_find_barrier(const lsh_context *context, const lsh_metric *metric,
                              const lsh_link *longest, lsh_bars *bars) {
    lsh_solver solver;
    LSH_TRY(lsh_solver_open(context, metric, "finding a barrier", &solver));
    return lsh_solver_close(&solver, find(&solver, longest, bars));
}
