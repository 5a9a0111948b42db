/* Row by row along red, the pointer is the farthest blue piece that can be reached. It goes on
 * while blue's doors are open, and back until red's next door is: by the Monge inequality, the
 * piece where it stops could have been stayed on (docs/algorithm.md). */
#include "frechet/walk.h"

#include "frechet/tournament.h"

/* A pointer that has cost this many gaps a door is shuttling, and gets block skipping. A pointer
 * that never turns back costs two at most, and a tournament costs more, so it must not start on a
 * mere detour. */
enum { PATIENCE = 8 };

typedef struct walker {
    const lsh_view *view;
    lsh_leeway leeway;
    lsh_tournament onward;
    lsh_tournament back;
    bool recorded;      /* `solver->path` receives the pointer at each red door */
    uint32_t start;     /* the pointer's first piece */
    uint32_t *farthest; /* if not NULL, it receives the pointer's farthest piece in each row */
} walker;

static double delta_at(const walker *walk, uint32_t step) {
    return step < walk->leeway.early_steps ? walk->leeway.early_delta : walk->leeway.delta;
}

static uint32_t *path_at(const lsh_view *view, uint32_t red_door) {
    return &view->solver->path[lsh_view_facing(view, LSH_RED, red_door, 0).knot];
}

static leash_status run(walker *walk, lsh_outcome *outcome) {
    const lsh_view *view = walk->view;
    lsh_solver *solver = view->solver;
    const uint32_t last_row = lsh_box_doors(view->box, LSH_RED);
    const uint32_t last_piece = lsh_box_doors(view->box, LSH_BLUE);
    const size_t patience = solver->work + (size_t)PATIENCE * lsh_box_size(view->box);
    uint32_t pointer = walk->start;
    for (uint32_t row = 0;; row++) {
        walk->onward.delta = delta_at(walk, 2 * row);
        walk->back.delta = delta_at(walk, 2 * row + 1);
        pointer = lsh_tournament_find(&walk->onward, row, pointer);
        if (walk->farthest) {
            walk->farthest[row] = pointer;
        }
        outcome->most_doors[LSH_RED] = row;
        outcome->most_doors[LSH_BLUE] =
            pointer > outcome->most_doors[LSH_BLUE] ? pointer : outcome->most_doors[LSH_BLUE];
        if (row == last_row) {
            outcome->arrived = pointer == last_piece;
            return LEASH_OK;
        }
        const uint32_t from_last = lsh_tournament_find(&walk->back, row + 1, last_piece - pointer);
        if (from_last > last_piece) {
            return LEASH_OK;
        }
        pointer = last_piece - from_last;
        if (walk->recorded) {
            *path_at(view, row + 1) = pointer;
        }
        if (solver->work > patience && !walk->back.nodes) {
            LSH_TRY(lsh_tournament_start(&walk->onward));
            LSH_TRY(lsh_tournament_start(&walk->back));
        }
        LSH_TRY(lsh_solver_tick(solver, view->box.first.at[LSH_RED] + row));
    }
}

static leash_status set_out(walker walk, lsh_outcome *outcome) {
    const lsh_view *view = walk.view;
    LSH_ASSERT(lsh_is_box(view->solver, view->box));
    walk.onward = (lsh_tournament){.view = view};
    walk.back = (lsh_tournament){.view = view, .going_back = true};
    *outcome = (lsh_outcome){0};
    const leash_status status = run(&walk, outcome);
    lsh_release(view->solver->context, walk.onward.nodes);
    lsh_release(view->solver->context, walk.back.nodes);
    return status;
}

leash_status lsh_walk(const lsh_view *view, double delta, lsh_outcome *outcome) {
    return set_out((walker){view, .leeway = {.delta = delta}}, outcome);
}

leash_status lsh_walk_from(const lsh_view *view, double delta, uint32_t piece, uint32_t *farthest,
                           lsh_outcome *outcome) {
    return set_out((walker){view, {.delta = delta}, .start = piece, .farthest = farthest}, outcome);
}

leash_status lsh_trace(const lsh_view *view, lsh_leeway leeway, bool *arrived) {
    LSH_TRY(lsh_solver_need_path(view->solver));
    lsh_outcome outcome;
    LSH_TRY(set_out((walker){view, leeway, .recorded = true}, &outcome));
    *arrived = outcome.arrived;
    /* A path never goes where the pointer later has to come back from. */
    uint32_t least = lsh_box_doors(view->box, LSH_BLUE);
    for (uint32_t door = lsh_box_doors(view->box, LSH_RED); outcome.arrived && door > 0; door--) {
        uint32_t *piece = path_at(view, door);
        least = *piece < least ? *piece : least;
        *piece = lsh_view_facing(view, LSH_RED, door, least).piece;
    }
    return LEASH_OK;
}
