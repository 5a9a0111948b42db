/* A box is cut at all its waists. What lies between two of them is peeled from both ends
 * by greedy steps, and cut at a bottleneck when neither end can go on. A bottleneck is looked for
 * near the ends first, in windows that grow, so that a long slope isn't searched whole at every
 * bump. */
#include "frechet/matcher.h"

#include "frechet/bottleneck.h"
#include "frechet/greedy_steps.h"
#include "frechet/waists.h"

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

static leash_status match_stretch(lsh_solver *solver, lsh_box box, size_t effort,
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
            LSH_TRY(lsh_lay_straight(solver, current.box));
        } else if (solver->work > budget) {
            *locally_correct = false;
            LSH_TRY(lsh_trace_best(solver, current.box));
            LSH_TRY(lsh_measure_path(solver, current.box));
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
            LSH_TRY(lsh_lay_straight(solver, door));
            stack[depth++] = before_first ? after : before;
            stack[depth++] = before_first ? before : after;
        }
    }
    return LEASH_OK;
}

static leash_status match_between_waists(lsh_solver *solver, lsh_waists *waists, size_t effort,
                                         bool *locally_correct) {
    lsh_box rest = waists->box;
    for (lsh_cell waist; lsh_next_waist(waists, &waist); rest.first = waist) {
        LSH_CHECK(solver->context, waist.at[LSH_BLUE] >= rest.first.at[LSH_BLUE]);
        LSH_TRY(match_stretch(solver, (lsh_box){rest.first, waist}, effort, locally_correct));
    }
    return match_stretch(solver, rest, effort, locally_correct);
}

leash_status lsh_match_box(lsh_solver *solver, lsh_box box, size_t effort, bool *locally_correct) {
    uint32_t *room = lsh_allocate(solver->context, (size_t)lsh_box_size(box) + 4, sizeof *room);
    lsh_waists waists;
    leash_status status = room ? lsh_find_waists(solver, box, room, &waists) : LEASH_NO_MEMORY;
    if (status == LEASH_OK) {
        status = match_between_waists(solver, &waists, effort, locally_correct);
    }
    lsh_release(solver->context, room);
    return status;
}
