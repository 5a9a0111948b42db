/* The free space as a grid, and the state of one computation on it.
 *
 * A *cell* is a piece of red and a piece of blue. To move on to the next piece of one curve, the
 * walker passes a knot while the other stays on his piece: that is a *door*, and its length is the
 * gap between the two. The Fréchet distance is the longest door on the best monotone path from the
 * first cell to the last, or else the distance between the curves' starts or ends. */
#ifndef LSH_SOLVER_H
#define LSH_SOLVER_H

#include "base/invariant.h"
#include "metric/metric.h"

typedef struct lsh_cell {
    uint32_t at[2]; /* a piece of each color */
} lsh_cell;

/* The cells from one to another, both included. */
typedef struct lsh_box {
    lsh_cell first;
    lsh_cell last;
} lsh_box;

typedef struct lsh_door {
    lsh_facing facing;
    double length;
} lsh_door;

/* A door's length, and the fraction of the other curve's piece that has it. */
typedef struct lsh_passing {
    double length;
    double fraction;
} lsh_passing;

typedef struct lsh_solver {
    const lsh_context *context;
    lsh_metric metric;
    /* A path through a box: for each red knot inside it, the blue piece that it is passed on.
     * Boxes along one path have no red knot in common, so they share this. Made on first use. */
    uint32_t *path;
    lsh_passing *passings; /* a matching's doors, in order */
    size_t work;           /* gaps measured */
    size_t next_report;
    const char *stage;
} lsh_solver;

/* `stage` names the work in progress reports. A solver that failed to open needs no closing. */
leash_status lsh_solver_open(const lsh_context *context, const lsh_metric *metric,
                             const char *stage, lsh_solver *solver);

/* Releases the solver. Returns `status`, which is the computation's, or LEASH_INTERNAL if that is
 * LEASH_OK but its lengths can't be trusted (lsh_metric_check). */
leash_status lsh_solver_close(lsh_solver *solver, leash_status status);

/* Allocates `solver->path`, unless it is there already. */
leash_status lsh_solver_need_path(lsh_solver *solver);

/* Behind lsh_solver_tick. */
leash_status lsh_solver_report(lsh_solver *solver, uint32_t red_piece);

/* Reports progress as far as a piece of red, if enough work has been done since the last time. */
static inline leash_status lsh_solver_tick(lsh_solver *solver, uint32_t red_piece) {
    return solver->work < solver->next_report ? LEASH_OK : lsh_solver_report(solver, red_piece);
}

/* The least distance from a knot to a piece of the other curve. */
static inline double lsh_gap(lsh_solver *solver, lsh_facing facing) {
    LSH_ASSERT(facing.knot <= solver->metric.tracks[facing.color].pieces);
    LSH_ASSERT(facing.piece < solver->metric.tracks[lsh_other(facing.color)].pieces);
    double fraction = 0;
    solver->work++;
    const double length = solver->metric.gap(&solver->metric, facing, &fraction);
    LSH_ASSERT(length >= 0 && length < INFINITY);
    return length;
}

/* The knot and the nearest point to it on the piece. */
lsh_link lsh_door_link(const lsh_solver *solver, lsh_facing facing);

/* The curves' first points, or their last. */
lsh_link lsh_end_link(const lsh_solver *solver, bool last);

static inline lsh_box lsh_whole_box(const lsh_solver *solver) {
    const lsh_track *tracks = solver->metric.tracks;
    return (lsh_box){{{0, 0}}, {{tracks[LSH_RED].pieces - 1, tracks[LSH_BLUE].pieces - 1}}};
}

/* Whether a box is in the grid, with its corners in order. */
static inline bool lsh_is_box(const lsh_solver *solver, lsh_box box) {
    const lsh_cell end = lsh_whole_box(solver).last;
    return box.first.at[LSH_RED] <= box.last.at[LSH_RED] &&
           box.last.at[LSH_RED] <= end.at[LSH_RED] &&
           box.first.at[LSH_BLUE] <= box.last.at[LSH_BLUE] &&
           box.last.at[LSH_BLUE] <= end.at[LSH_BLUE];
}

/* How many doors of one color a path through the box passes. */
static inline uint32_t lsh_box_doors(lsh_box box, lsh_color color) {
    LSH_ASSERT(box.first.at[color] <= box.last.at[color]);
    return box.last.at[color] - box.first.at[color];
}

static inline uint32_t lsh_box_size(lsh_box box) {
    return lsh_box_doors(box, LSH_RED) + lsh_box_doors(box, LSH_BLUE);
}

/* A single row or column has only one path. */
static inline bool lsh_box_is_straight(lsh_box box) {
    return lsh_box_doors(box, LSH_RED) == 0 || lsh_box_doors(box, LSH_BLUE) == 0;
}

static inline lsh_color lsh_box_longer_side(lsh_box box) {
    return lsh_box_doors(box, LSH_RED) >= lsh_box_doors(box, LSH_BLUE) ? LSH_RED : LSH_BLUE;
}

/* The cell after a door, or the one before it. */
static inline lsh_cell lsh_door_cell(lsh_facing door, bool after) {
    lsh_cell cell;
    cell.at[door.color] = after ? door.knot : door.knot - 1;
    cell.at[lsh_other(door.color)] = door.piece;
    return cell;
}

/* The door by which the solver's path leaves `cell`, which moves through it. */
static inline lsh_facing lsh_follow_path(const lsh_solver *solver, lsh_box box, lsh_cell *cell) {
    const uint32_t red = cell->at[LSH_RED];
    const bool red_moves =
        red < box.last.at[LSH_RED] && solver->path[red + 1] == cell->at[LSH_BLUE];
    const lsh_color color = red_moves ? LSH_RED : LSH_BLUE;
    LSH_ASSERT(cell->at[color] < box.last.at[color]);
    cell->at[color]++;
    return (lsh_facing){color, cell->at[color], cell->at[lsh_other(color)]};
}

#endif
