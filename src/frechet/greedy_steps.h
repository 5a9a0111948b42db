/* The matching's cheap step. From a high corner of a box, the best way on is nearly always for one
 * walker to stand still while the other goes over a hump to somewhere nearer. */
#ifndef LSH_GREEDY_STEPS_H
#define LSH_GREEDY_STEPS_H

#include "frechet/view.h"

/* Makes such moves from the view's corner for as long as they are provably locally correct, and the
 * solver's work is within `budget`. They go into `solver->path`, and the view's box shrinks by
 * them. */
leash_status lsh_take_greedy_steps(lsh_view *view, size_t budget);

/* Fills in `solver->passings` for the path through a box. Its gaps are cheapest just after the path
 * was found. */
leash_status lsh_measure_path(lsh_solver *solver, lsh_box box);

/* Writes and measures the one path of a box that is a single row or column. */
leash_status lsh_lay_straight(lsh_solver *solver, lsh_box box);

#endif
