/* Listing the chords, and splitting a box at the middle one. The middle is taken by index rather
 * than by level, so a stretch of equal levels is halved like any other. */
#include "partition/chords.h"

#include "base/memory.h"

static uint32_t next_knot(const lsh_cut_curve *curve, uint32_t point) {
    do {
        point++;
    } while (point <= curve->segments && !lsh_is_knot(curve, point));
    return point;
}

static lsh_dd level_at(const lsh_diagonal *diagonal, lsh_color color, uint32_t point) {
    return lsh_level(&diagonal->curves[color].points[point], diagonal->coordinate);
}

/* Whose knot has the next chord. On equal levels red's come first. */
static lsh_color next_color(const lsh_diagonal *diagonal, lsh_cut_corner knots) {
    if (knots.at[LSH_RED] > diagonal->curves[LSH_RED].segments) {
        return LSH_BLUE;
    }
    if (knots.at[LSH_BLUE] > diagonal->curves[LSH_BLUE].segments) {
        return LSH_RED;
    }
    const lsh_dd red = level_at(diagonal, LSH_RED, knots.at[LSH_RED]);
    const lsh_dd blue = level_at(diagonal, LSH_BLUE, knots.at[LSH_BLUE]);
    return lsh_dd_less(blue, red) ? LSH_BLUE : LSH_RED;
}

/* Moves a chord's end along one curve up to a level, or as near as the curve comes. */
static uint32_t advance_to_level(const lsh_diagonal *diagonal, lsh_color color, uint32_t point,
                                 lsh_dd level) {
    while (point < diagonal->curves[color].segments &&
           lsh_dd_less(level_at(diagonal, color, point), level)) {
        point++;
    }
    return point;
}

leash_status lsh_diagonal_create(const lsh_context *context, const lsh_cut_curve curves[2],
                                 lsh_coordinate coordinate, lsh_diagonal *diagonal) {
    size_t count = 0;
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        count += (size_t)curves[color].sites[curves[color].segments].piece + 2;
    }
    lsh_cut_corner *chords = lsh_allocate(context, count, sizeof *chords);
    *diagonal = (lsh_diagonal){curves, coordinate, chords, count};
    if (!chords) {
        return LEASH_NO_MEMORY;
    }
    LSH_CHECK(context, count <= UINT32_MAX); /* or a splitter's stack is too small */
    lsh_cut_corner knots = {{0, 0}};
    lsh_cut_corner chord = {{0, 0}};
    for (size_t i = 0; i < count; i++) {
        LSH_TRY(lsh_tick(context, "listing the chords", i, count));
        const lsh_color color = next_color(diagonal, knots);
        const lsh_color other = lsh_other(color);
        const lsh_dd level = level_at(diagonal, color, knots.at[color]);
        chord.at[color] = knots.at[color];
        chord.at[other] = advance_to_level(diagonal, other, chord.at[other], level);
        chords[i] = chord;
        knots.at[color] = next_knot(&curves[color], knots.at[color]);
    }
    return LEASH_OK;
}

static bool ends_below(const lsh_cut_curve curves[2], lsh_coordinate coordinate,
                       const lsh_cut_box *box, lsh_color color) {
    const lsh_color other = lsh_other(color);
    return !lsh_dd_less(lsh_level(&curves[other].points[box->first.at[other]], coordinate),
                        lsh_level(&curves[color].points[box->last.at[color]], coordinate));
}

bool lsh_is_separated(const lsh_cut_curve curves[2], lsh_coordinate coordinate,
                      const lsh_cut_box *box) {
    return ends_below(curves, coordinate, box, LSH_RED) ||
           ends_below(curves, coordinate, box, LSH_BLUE);
}

/* Whether `a` is strictly before `b` on both curves. */
static bool precedes(lsh_cut_corner a, lsh_cut_corner b) {
    return a.at[LSH_RED] < b.at[LSH_RED] && a.at[LSH_BLUE] < b.at[LSH_BLUE];
}

/* A box without area is left out: its neighbours' sides cover it. */
static void push(lsh_splitter *splitter, lsh_cut_box box, size_t from, size_t to) {
    if (precedes(box.first, box.last)) {
        LSH_ASSERT(splitter->count < LSH_MOST_WAITING);
        splitter->waiting[splitter->count++] = (lsh_subproblem){box, from, to};
    }
}

/* The bottom-right and top-left quadrants round a chord, which it separates. */
static void push_flanks(lsh_splitter *splitter, lsh_cut_box box, lsh_cut_corner chord) {
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        lsh_cut_box flank = box;
        flank.first.at[color] = chord.at[color];
        flank.last.at[lsh_other(color)] = chord.at[lsh_other(color)];
        push(splitter, flank, 0, 0);
    }
}

static lsh_cut_corner clamp(lsh_cut_corner chord, lsh_cut_box box) {
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        if (chord.at[color] < box.first.at[color]) {
            chord.at[color] = box.first.at[color];
        }
        if (chord.at[color] > box.last.at[color]) {
            chord.at[color] = box.last.at[color];
        }
    }
    return chord;
}

/* The first chord that has entered the box, or with `leaving` the first that has left it. */
static size_t find_chord(const lsh_diagonal *diagonal, lsh_cut_box box, bool leaving) {
    size_t from = 0;
    size_t to = diagonal->count;
    while (from < to) {
        const size_t middle = from + (to - from) / 2;
        const lsh_cut_corner chord = diagonal->chords[middle];
        if (leaving ? !precedes(chord, box.last) : precedes(box.first, chord)) {
            to = middle;
        } else {
            from = middle + 1;
        }
    }
    return from;
}

/* The two chords between which the diagonal crosses the box split it first. What lies outside
 * them is then paid for once, rather than at every depth of the recursion. */
void lsh_splitter_start(lsh_splitter *splitter, const lsh_diagonal *diagonal, lsh_cut_box box) {
    splitter->diagonal = diagonal;
    splitter->count = 0;
    if (lsh_is_separated(diagonal->curves, diagonal->coordinate, &box)) {
        push(splitter, box, 0, 0);
        return;
    }
    const size_t from = find_chord(diagonal, box, false);
    const size_t to = find_chord(diagonal, box, true);
    LSH_ASSERT(from > 0 && from <= to && to < diagonal->count);
    const lsh_cut_box core = {clamp(diagonal->chords[from - 1], box),
                              clamp(diagonal->chords[to], box)};
    push_flanks(splitter, (lsh_cut_box){core.first, box.last}, core.last);
    push(splitter, core, from, to);
    push_flanks(splitter, box, core.first);
}

bool lsh_splitter_next(lsh_splitter *splitter, lsh_cut_box *box, bool *separated) {
    const lsh_diagonal *diagonal = splitter->diagonal;
    while (splitter->count > 0) {
        const lsh_subproblem problem = splitter->waiting[--splitter->count];
        *box = problem.box;
        *separated = lsh_is_separated(diagonal->curves, diagonal->coordinate, box);
        if (*separated || problem.from == problem.to) {
            return true;
        }
        const size_t middle = problem.from + (problem.to - problem.from) / 2;
        const lsh_cut_corner chord = diagonal->chords[middle];
        push(splitter, (lsh_cut_box){chord, box->last}, middle + 1, problem.to);
        push_flanks(splitter, *box, chord);
        push(splitter, (lsh_cut_box){box->first, chord}, problem.from, middle);
    }
    return false;
}
