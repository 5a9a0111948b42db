/* Both searches halve a range and keep a stack of what is left. They skip what the triangle
 * inequality rules out: a distance changes no faster than the arc that one of its ends travels. */
#include "frechet/nearest.h"

/* A range of 32-bit numbers is halved at most 32 times, and each halving leaves one half waiting.
 */
enum { DEPTH = 40 };

/* On real shores, half or twice any of these changed the instructions by under 5%. */
enum {
    SHORT_RANGE = 6,  /* pieces that are cheaper to measure than to halve and trim */
    MOST_PROBES = 16, /* more would cost as much as halving the span twice, and may still fail */
    WAIST_ROUNDS = 12 /* a search can creep down a long slope; giving up only loses a short cut */
};

/* The pieces `begin` to `end` - 1, and lower bounds on the distance to its first and last knot. */
typedef struct range {
    uint32_t begin;
    uint32_t end;
    double floors[2];
} range;

/* Returns a lower bound on the gap, which is the gap itself if that improves `best`. */
static inline double try_piece(lsh_solver *solver, uint32_t piece, lsh_door *best) {
    const lsh_facing facing = {best->facing.color, best->facing.knot, piece};
    if (solver->metric.gap_floor) {
        const double floor = solver->metric.gap_floor(&solver->metric, facing);
        if (floor > best->length) {
            return floor;
        }
    }
    const double length = lsh_gap(solver, facing);
    if (length < best->length) {
        *best = (lsh_door){facing, length};
    }
    return length;
}

/* The first knot from `low` to `high` whose arc is past `limit`, or else high + 1. */
static uint32_t first_past(const double *arc, uint32_t low, uint32_t high, double limit) {
    for (high++; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (arc[middle] <= limit) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* Drops from both ends the pieces that cannot come nearer than `best`. */
static void trim(const double *arc, range *pieces, double best) {
    const double from = arc[pieces->begin] + (pieces->floors[0] - best);
    const double to = arc[pieces->end] - (pieces->floors[1] - best);
    if (from > to) {
        pieces->end = pieces->begin;
        return;
    }
    if (from >= arc[pieces->begin + 1]) {
        pieces->begin = first_past(arc, pieces->begin + 1, pieces->end, from) - 1;
        pieces->floors[0] = best;
    }
    if (pieces->begin < pieces->end && to < arc[pieces->end - 1]) {
        pieces->end = first_past(arc, pieces->begin, pieces->end - 1, to);
        pieces->floors[1] = best;
    }
}

/* The first range is always halved, which gives a first door to trim by. After that only long ones
 * are, so the stack is bounded whatever the gaps turn out to be. */
static lsh_door nearest_among(lsh_solver *solver, lsh_color color, uint32_t knot, range pieces) {
    LSH_ASSERT(pieces.begin < pieces.end);
    const double *arc = solver->metric.tracks[lsh_other(color)].arc;
    lsh_door best = {{color, knot, pieces.begin}, INFINITY};
    range stack[DEPTH];
    stack[0] = pieces;
    bool has_best = false;
    for (int depth = 1; depth > 0;) {
        pieces = stack[--depth];
        if (pieces.begin < pieces.end) {
            trim(arc, &pieces, best.length);
        }
        if (pieces.end - pieces.begin <= SHORT_RANGE && has_best) {
            for (uint32_t piece = pieces.begin; piece < pieces.end; piece++) {
                try_piece(solver, piece, &best);
            }
            continue;
        }
        const uint32_t middle = pieces.begin + (pieces.end - pieces.begin) / 2;
        const double floor = try_piece(solver, middle, &best);
        has_best = true;
        const range earlier = {pieces.begin, middle, {pieces.floors[0], floor}};
        const range later = {middle + 1, pieces.end, {floor, pieces.floors[1]}};
        /* The half with the nearer end goes on top: the sooner `best` is low, the more is trimmed.
         */
        LSH_ASSERT(depth + 2 <= DEPTH);
        if (pieces.floors[0] <= pieces.floors[1]) {
            stack[depth++] = later;
            stack[depth++] = earlier;
        } else {
            stack[depth++] = earlier;
            stack[depth++] = later;
        }
    }
    return best;
}

lsh_door lsh_nearest(lsh_solver *solver, lsh_box box, lsh_color color, uint32_t knot) {
    const lsh_color other = lsh_other(color);
    return nearest_among(solver, color, knot,
                         (range){box.first.at[other], box.last.at[other] + 1, {0, 0}});
}

/* The knots strictly between two whose nearest pieces are known. */
typedef struct span {
    lsh_door ends[2];
} span;

static lsh_door note(lsh_door *farthest, lsh_door door) {
    if (door.length > farthest->length) {
        *farthest = door;
    }
    return door;
}

/* Whether no knot between two can be farther than `bound`, given leashes from those two. */
static bool is_within(const lsh_solver *solver, lsh_door from, lsh_door to, double bound) {
    const double *arc = solver->metric.tracks[from.facing.color].arc;
    const double between = arc[to.facing.knot] - arc[from.facing.knot];
    return to.facing.knot - from.facing.knot < 2 || from.length + to.length + between <= 2 * bound;
}

/* Any leash is an upper bound. So where a few would do, they are tried at evenly spread knots and
 * pieces, each at a tenth of the cost of finding the nearest piece. */
static bool probes_suffice(lsh_solver *solver, const span *knots, double bound) {
    const lsh_door first = knots->ends[0];
    const lsh_door last = knots->ends[1];
    const double *arc = solver->metric.tracks[first.facing.color].arc;
    const uint64_t knot_steps = last.facing.knot - first.facing.knot;
    const uint64_t piece_steps = last.facing.piece - first.facing.piece;
    const double slack = bound - fmax(first.length, last.length);
    const double between = arc[last.facing.knot] - arc[first.facing.knot];
    const uint64_t steps =
        between < slack * (double)(knot_steps - 1) ? 2 + (uint64_t)(between / slack) : knot_steps;
    lsh_door previous = first;
    for (uint64_t step = 1; step < steps && steps <= MOST_PROBES; step++) {
        lsh_door probe = first;
        probe.facing.knot += (uint32_t)(knot_steps * step / steps);
        probe.facing.piece += (uint32_t)((piece_steps * step + steps / 2) / steps);
        probe.length = lsh_gap(solver, probe.facing);
        if (probe.length > bound || !is_within(solver, previous, probe, bound)) {
            return false;
        }
        previous = probe;
    }
    return is_within(solver, previous, last, bound);
}

static bool needs_no_halving(lsh_solver *solver, const span *knots, double bound) {
    return is_within(solver, knots->ends[0], knots->ends[1], bound) ||
           probes_suffice(solver, knots, bound);
}

static lsh_door nearest_between(lsh_solver *solver, const span *knots) {
    const lsh_facing first = knots->ends[0].facing;
    const lsh_facing last = knots->ends[1].facing;
    return nearest_among(solver, first.color, first.knot + (last.knot - first.knot) / 2,
                         (range){first.piece, last.piece + 1, {0, 0}});
}

/* Visits the knots `from.knot` to `last_knot`. Each halving shares out the other curve's pieces. */
static leash_status scan_knots(lsh_solver *solver, lsh_box box, lsh_facing from, uint32_t last_knot,
                               lsh_door *farthest) {
    const lsh_color color = from.color;
    span stack[DEPTH];
    stack[0].ends[0] = note(farthest, lsh_nearest(solver, box, color, from.knot));
    box.first.at[lsh_other(color)] = stack[0].ends[0].facing.piece;
    stack[0].ends[1] = note(farthest, lsh_nearest(solver, box, color, last_knot));
    for (int depth = 1; depth > 0;) {
        const span knots = stack[--depth];
        if (needs_no_halving(solver, &knots, farthest->length)) {
            continue;
        }
        const lsh_door middle = note(farthest, nearest_between(solver, &knots));
        LSH_TRY(lsh_solver_tick(solver, lsh_door_cell(middle.facing, true).at[LSH_RED]));
        /* The farther half first: the sooner the bound is high, the more is settled. */
        const span earlier = {{knots.ends[0], middle}};
        const span later = {{middle, knots.ends[1]}};
        LSH_CHECK(solver->context, depth + 2 <= DEPTH);
        if (knots.ends[0].length >= knots.ends[1].length) {
            stack[depth++] = later;
            stack[depth++] = earlier;
        } else {
            stack[depth++] = earlier;
            stack[depth++] = later;
        }
    }
    return LEASH_OK;
}

leash_status lsh_raise_to_hausdorff(lsh_solver *solver, lsh_box box, lsh_door *farthest) {
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        if (lsh_box_doors(box, color) > 0) {
            const lsh_facing from = {color, box.first.at[color] + 1, 0};
            LSH_TRY(scan_knots(solver, box, from, box.last.at[color], farthest));
        }
    }
    return LEASH_OK;
}

/* The end of the door's piece that is nearer to its knot. */
static uint32_t nearer_end(const lsh_solver *solver, lsh_facing door) {
    const lsh_link link = lsh_door_link(solver, door);
    return link.sites[lsh_other(door.color)].fraction > 0.5 ? door.piece + 1 : door.piece;
}

bool lsh_find_waist(lsh_solver *solver, lsh_box box, lsh_facing from, lsh_cell *waist) {
    lsh_facing there = lsh_nearest(solver, box, from.color, from.knot).facing;
    for (int round = 0; round < WAIST_ROUNDS; round++) {
        const lsh_facing back =
            lsh_nearest(solver, box, lsh_other(there.color), nearer_end(solver, there)).facing;
        if (back.piece == there.knot || back.piece + 1 == there.knot) {
            waist->at[there.color] = back.piece;
            waist->at[back.color] = there.piece;
            return true;
        }
        there = back;
    }
    return false;
}
