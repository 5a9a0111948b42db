/* The box is halved at a guess: the door from its middle knot to the nearest piece. A part is
 * passed unseen if its arcs are too short for any leash in it to reach δ, and walked if halving it
 * further wouldn't pay. A part that fails may be the guess's fault, so then its parent is walked
 * whole. */
#include "frechet/decide.h"

#include "frechet/nearest.h"
#include "frechet/shrink.h"
#include "frechet/walk.h"

/* Halving the longer side shrinks a box by a quarter at least, and (4/3)^78 > 2^32. */
enum { DEPTH = 80 };

/* A box's size is its number of doors. On real shores, half or twice any of these changed the
 * instructions by under 2%. */
enum {
    SMALL_BOX = 4,      /* walking it takes no more gaps than a guess and two halves would */
    BLIND_LEVELS = 4,   /* a large box is cut in 16 before its ends are trusted: 15 guesses */
    DOORS_PER_SKIP = 2, /* each skip costs a guess, so one of fewer doors saves nothing */
    LARGE_BOX = 256     /* beside a walk of it, a search for the nearest piece is cheap */
};

/* A box on the stack. It is one half of the box below it. */
typedef struct part {
    lsh_box box;
    double leashes[2]; /* the length of some leash in its first cell, and in its last */
    lsh_door guess;
    int halves_tried;
} part;

/* The length of both curves within a box. */
static double arcs_of(const lsh_solver *solver, lsh_box box) {
    double arcs = 0;
    for (int color = 0; color < 2; color++) {
        const double *arc = solver->metric.tracks[color].arc;
        arcs += arc[box.last.at[color] + 1] - arc[box.first.at[color]];
    }
    return arcs;
}

/* Whether the slack at its ends promises that whole stretches of doors can be skipped. The ends of
 * the first few parts say little about their middle. */
static bool worth_halving(const part *current, double arcs, double delta, int depth) {
    const uint32_t size = lsh_box_size(current->box);
    const double slack = delta - fmin(current->leashes[0], current->leashes[1]);
    return size > SMALL_BOX &&
           ((depth <= BLIND_LEVELS && size > LARGE_BOX) || slack * size > DOORS_PER_SKIP * arcs);
}

/* In a small part the very middle is mostly good enough: if it keeps three quarters of the ends'
 * slack. */
static lsh_door guess_door(lsh_solver *solver, const part *current, double delta) {
    const lsh_box box = current->box;
    const lsh_color color = lsh_box_longer_side(box);
    const lsh_color other = lsh_other(color);
    const lsh_facing middle = {color, box.last.at[color] - lsh_box_doors(box, color) / 2,
                               box.first.at[other] + lsh_box_doors(box, other) / 2};
    if (lsh_box_size(box) <= LARGE_BOX) {
        const lsh_door door = {middle, lsh_gap(solver, middle)};
        if (4 * (delta - door.length) >=
            3 * fmax(delta - fmax(current->leashes[0], current->leashes[1]), 0)) {
            return door;
        }
    }
    return lsh_nearest(solver, box, color, middle.knot);
}

/* The half before the guess, and on the next call the half after it. */
static part next_half(part *whole) {
    part half = {.box = whole->box, .leashes = {whole->leashes[0], whole->leashes[1]}};
    if (whole->halves_tried == 0) {
        half.box.last = lsh_door_cell(whole->guess.facing, false);
        half.leashes[1] = whole->guess.length;
    } else {
        half.box.first = lsh_door_cell(whole->guess.facing, true);
        half.leashes[0] = whole->guess.length;
    }
    whole->halves_tried++;
    return half;
}

static leash_status walk_box(lsh_solver *solver, lsh_box box, double delta, bool *passable) {
    const lsh_view view = {solver, box, false};
    lsh_outcome outcome;
    LSH_TRY(lsh_walk(&view, delta, &outcome));
    *passable = outcome.arrived;
    return LEASH_OK;
}

static part whole_part(lsh_solver *solver, lsh_box box) {
    const lsh_facing first = {LSH_RED, box.first.at[LSH_RED], box.first.at[LSH_BLUE]};
    const lsh_facing last = {LSH_RED, box.last.at[LSH_RED] + 1, box.last.at[LSH_BLUE]};
    return (part){.box = box, .leashes = {lsh_gap(solver, first), lsh_gap(solver, last)}};
}

leash_status lsh_decide(lsh_solver *solver, lsh_box box, lsh_question question, bool *passable) {
    LSH_ASSERT(lsh_is_box(solver, box));
    const double delta = question.delta;
    part stack[DEPTH];
    stack[0] = whole_part(solver, box);
    /* Between rounds, `passable` is the answer for the part that was last taken off the stack. */
    for (int depth = 1; depth > 0;) {
        part *current = &stack[depth - 1];
        const double arcs = arcs_of(solver, current->box);
        bool halve = false;
        if (current->halves_tried > 0) {
            halve = *passable && current->halves_tried < 2;
            if (!*passable && !(question.hasty && lsh_box_size(current->box) > LARGE_BOX)) {
                LSH_TRY(walk_box(solver, current->box, delta, passable));
            }
        } else if (current->leashes[0] + current->leashes[1] + arcs <= 2 * delta) {
            *passable = true;
        } else if (worth_halving(current, arcs, delta, depth)) {
            LSH_TRY(lsh_solver_tick(solver, current->box.first.at[LSH_RED]));
            current->guess = guess_door(solver, current, delta);
            *passable = current->guess.length <= delta;
            halve = *passable;
        } else {
            LSH_TRY(walk_box(solver, current->box, delta, passable));
        }
        if (halve) {
            LSH_CHECK(solver->context, depth < DEPTH);
            stack[depth++] = next_half(current);
        } else {
            depth--;
        }
    }
    return LEASH_OK;
}

/* The door is where the leash is tightest, so guesses near it would often be wrong. Shrinking the
 * two boxes away from it gets past that. */
leash_status lsh_decide_through(lsh_solver *solver, lsh_box box, lsh_facing door,
                                lsh_question question, bool *passable) {
    lsh_view sides[2] = {{solver, {box.first, lsh_door_cell(door, false)}, true},
                         {solver, {lsh_door_cell(door, true), box.last}, false}};
    *passable = true;
    for (int side = 0; side < 2 && *passable; side++) {
        if (lsh_box_size(sides[side].box) > LARGE_BOX) {
            lsh_shrink_box(&sides[side], question.delta);
        }
        LSH_TRY(lsh_decide(solver, sides[side].box, question, passable));
    }
    return LEASH_OK;
}
