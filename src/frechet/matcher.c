/* The free space is cut at all its waists. What lies between two of them is peeled from both ends
 * by greedy steps, and cut at a bottleneck when neither end can go on. A bottleneck is looked for
 * near the ends first, in windows that grow, so that a long slope isn't searched whole at every
 * bump. */
#include "frechet/matcher.h"

#include "frechet/bottleneck.h"
#include "frechet/greedy_steps.h"
#include "frechet/nearest.h"

/* Taking the smaller part first leaves at most one waiting for each halving of a 32-bit size. */
enum { DEPTH = 40 };

/* Windows are measured in doors of each curve. On real shores, half or twice any of these changed
 * the instructions by under 1%. */
enum {
    FIRST_WINDOW = 8,  /* room for one bump, which is what mostly stops the greedy steps */
    WINDOW_GROWTH = 4, /* so all smaller windows together cost a third of the last */
    BOX_PER_WINDOW = 8 /* past an eighth of the box, two windows cost half as much as all of it */
};

typedef struct part {
    lsh_box box;
    bool stuck[2]; /* a greedy step from its first cell, or its last, has been tried */
} part;

/* Takes greedy steps from each end of a part that is not known to be stuck. */
static leash_status peel(lsh_solver *solver, part *current, size_t budget) {
    for (int end = 0; end < 2; end++) {
        if (!current->stuck[end] && !lsh_box_is_straight(current->box)) {
            lsh_view view = {solver, current->box, end};
            LSH_TRY(lsh_take_greedy_steps(&view, budget));
            current->box = view.box;
            current->stuck[end] = true;
        }
    }
    return LEASH_OK;
}

/* A needed door of the box, from near one of its ends if possible. */
static leash_status find_cut(lsh_solver *solver, lsh_box box, lsh_door *cut) {
    const uint32_t widest = lsh_box_size(box) / BOX_PER_WINDOW;
    for (uint32_t width = FIRST_WINDOW; width < widest; width *= WINDOW_GROWTH) {
        for (int end = 0; end < 2; end++) {
            const lsh_view view = {solver, box, end};
            bool found = false;
            LSH_TRY(lsh_needed_door_near(&view, width, cut, &found));
            if (found) {
                return LEASH_OK;
            }
        }
    }
    const lsh_view whole = {solver, box, false};
    return lsh_needed_door(&whole, cut);
}

static leash_status match_box(lsh_solver *solver, lsh_box box, size_t effort,
                              bool *locally_correct) {
    LSH_ASSERT(lsh_is_box(solver, box));
    const size_t budget = solver->work + effort * lsh_box_size(box);
    part stack[DEPTH];
    stack[0] = (part){box, {false, false}};
    for (int depth = 1; depth > 0;) {
        part current = stack[--depth];
        LSH_TRY(peel(solver, &current, budget));
        lsh_door cut;
        if (lsh_box_is_straight(current.box)) {
            lsh_lay_straight(solver, current.box);
        } else if (solver->work > budget) {
            *locally_correct = false;
            LSH_TRY(lsh_trace_best(solver, current.box));
        } else {
            LSH_TRY(find_cut(solver, current.box, &cut));
            const lsh_box door = {lsh_door_cell(cut.facing, false),
                                  lsh_door_cell(cut.facing, true)};
            const part before = {{current.box.first, door.first}, {current.stuck[0], false}};
            const part after = {{door.last, current.box.last}, {false, current.stuck[1]}};
            const bool before_first = lsh_box_size(before.box) < lsh_box_size(after.box);
            LSH_CHECK(solver->context,
                      lsh_is_box(solver, before.box) && lsh_is_box(solver, after.box));
            LSH_CHECK(solver->context, depth + 2 <= DEPTH);
            lsh_lay_straight(solver, door);
            stack[depth++] = before_first ? after : before;
            stack[depth++] = before_first ? before : after;
        }
    }
    return LEASH_OK;
}

/* Matches from waist to waist. A red piece can have a waist only with the nearest piece to one of
 * its two knots. */
static leash_status match_between_waists(lsh_solver *solver, uint32_t *const nearest[2],
                                         size_t effort, bool *locally_correct) {
    lsh_box rest = lsh_whole_box(solver);
    for (uint32_t i = 0; i < 2 * solver->metric.tracks[LSH_RED].pieces; i++) {
        const uint32_t red = i / 2;
        const uint32_t blue = nearest[LSH_RED][red + i % 2];
        if (nearest[LSH_BLUE][blue] == red || nearest[LSH_BLUE][blue + 1] == red) {
            const lsh_cell waist = {{red, blue}};
            LSH_CHECK(solver->context, blue >= rest.first.at[LSH_BLUE]);
            LSH_TRY(match_box(solver, (lsh_box){rest.first, waist}, effort, locally_correct));
            rest.first = waist;
        }
    }
    return match_box(solver, rest, effort, locally_correct);
}

static leash_status find_nearest(lsh_solver *solver, lsh_color color, uint32_t **nearest) {
    *nearest =
        lsh_allocate(solver->context, solver->metric.tracks[color].pieces + 1, sizeof **nearest);
    return *nearest ? lsh_all_nearest(solver, color, *nearest) : LEASH_NO_MEMORY;
}

leash_status lsh_match(lsh_solver *solver, size_t effort, bool *locally_correct) {
    LSH_TRY(lsh_solver_need_path(solver));
    *locally_correct = true;
    uint32_t *nearest[2] = {NULL, NULL};
    leash_status status = find_nearest(solver, LSH_RED, &nearest[LSH_RED]);
    if (status == LEASH_OK) {
        status = find_nearest(solver, LSH_BLUE, &nearest[LSH_BLUE]);
    }
    if (status == LEASH_OK) {
        status = match_between_waists(solver, nearest, effort, locally_correct);
    }
    lsh_release(solver->context, nearest[LSH_RED]);
    lsh_release(solver->context, nearest[LSH_BLUE]);
    return status;
}
