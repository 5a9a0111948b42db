/* A locally correct path through the free space: every stretch of it is a best path between its own
 * first and last cell. */
#ifndef LSH_MATCHER_H
#define LSH_MATCHER_H

#include "frechet/solver.h"

/* The gaps that one door may cost, on average between two waists, before local correctness is given
 * up there. It keeps the time near-linear whatever the shape, and is high enough that no shape in
 * the tests uses it up. */
enum { LSH_MATCHING_EFFORT = 1000 };

/* Leaves it in `solver->path`. `effort` is normally LSH_MATCHING_EFFORT. */
leash_status lsh_match(lsh_solver *solver, size_t effort, bool *locally_correct);

#endif
