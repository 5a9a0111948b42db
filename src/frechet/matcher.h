/* A locally correct path through the free space: every stretch of it is a best path between its own
 * first and last cell. */
#ifndef LSH_MATCHER_H
#define LSH_MATCHER_H

#include "frechet/solver.h"

/* Lays it through a box, at no more than `effort` gaps a door between any two waists. Where that
 * isn't enough, the path is only a best one, and `locally_correct` is cleared. */
leash_status lsh_match_box(lsh_solver *solver, lsh_box box, size_t effort, bool *locally_correct);

#endif
