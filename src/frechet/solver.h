/* The free space as a grid, and the state of one computation on it.
 *
 * A *cell* is a piece of red and a piece of blue. To move on to the next piece of one curve, the
 * walker passes a knot while the other stays on his piece: that is a *door*, and its length is the
 * gap between the two. The Fréchet distance is the longest door on the best monotone path from the
 * first cell to the last, or else the distance between the curves' starts or ends. */
#ifndef LSH_SOLVER_H
#define LSH_SOLVER_H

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

typedef struct lsh_solver {
    const lsh_context *context;
    lsh_metric metric;
    /* A path through a box: for each red knot inside it, the blue piece that it is passed on.
     * Boxes along one path have no red knot in common, so they share this. Made on first use. */
    uint32_t *path;
    size_t work; /* gaps measured */
    size_t next_report;
    const char *stage;
} lsh_solver;

leash_status lsh_solver_open(const lsh_context *context, const lsh_metric *metric,
                             const char *stage, lsh_solver *solver);
void lsh_solver_close(lsh_solver *solver);

leash_status lsh_solver_need_path(lsh_solver *solver);

leash_status lsh_solver_report(lsh_solver *solver, uint32_t red_piece);

/* Reports progress as far as a piece of red, if enough work has been done since the last time. */
static inline leash_status lsh_solver_tick(lsh_solver *solver, uint32_t red_piece) {
    return solver->work < solver->next_report ? LEASH_OK : lsh_solver_report(solver, red_piece);
}

static inline double lsh_gap(lsh_solver *solver, lsh_facing facing) {
    double fraction = 0;
    solver->work++;
    return solver->metric.gap(&solver->metric, facing, &fraction);
}

/* The knot and the nearest point to it on the piece. */
lsh_link lsh_door_link(const lsh_solver *solver, lsh_facing facing);

/* The curves' first points, or their last. */
lsh_link lsh_end_link(const lsh_solver *solver, bool last);

static inline lsh_box lsh_whole_box(const lsh_solver *solver) {
    const lsh_track *tracks = solver->metric.tracks;
    return (lsh_box){{{0, 0}}, {{tracks[LSH_RED].pieces - 1, tracks[LSH_BLUE].pieces - 1}}};
}

/* How many doors of one color a path through the box passes. */
static inline uint32_t lsh_box_doors(lsh_box box, lsh_color color) {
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
    cell.at[door.color] = door.knot - !after;
    cell.at[lsh_other(door.color)] = door.piece;
    return cell;
}

/* The door by which the solver's path leaves `cell`, which moves through it. */
static inline lsh_facing lsh_follow_path(const lsh_solver *solver, lsh_box box, lsh_cell *cell) {
    const uint32_t red = cell->at[LSH_RED];
    const bool red_moves =
        red < box.last.at[LSH_RED] && solver->path[red + 1] == cell->at[LSH_BLUE];
    const lsh_color color = red_moves ? LSH_RED : LSH_BLUE;
    cell->at[color]++;
    return (lsh_facing){color, cell->at[color], cell->at[lsh_other(color)]};
}

#endif
