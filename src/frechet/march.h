/* A quick way down a long channel: both walkers stride ahead, as far as the leash's slack allows,
 * and take the shortest leash on offer. It finds a path or stops; it never proves that there is
 * none. */
#ifndef LSH_MARCH_H
#define LSH_MARCH_H

#include "frechet/solver.h"

/* Whether the curves are so many leashes long that halving the grid would be slower. */
bool lsh_worth_marching(const lsh_solver *solver, double delta);

/* Moves the box's first cell on through doors of at most δ, at best to its last. */
leash_status lsh_march(lsh_solver *solver, lsh_box *box, double delta);

#endif
