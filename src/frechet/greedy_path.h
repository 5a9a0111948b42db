/* A short cut for small boxes, where setting up a search costs more than walking through. */
#ifndef LSH_GREEDY_PATH_H
#define LSH_GREEDY_PATH_H

#include "frechet/solver.h"

/* In doors. The try costs two gaps a door and fails at any bay, which a larger box mostly has. */
enum { LSH_GREEDY_BOX = 256 };

/* Tries the path that takes the shorter door in every cell. If that shows what the longer of
 * `longest` and the box's bottleneck is, sets `longest` to it and returns true. */
bool lsh_raise_greedily(lsh_solver *solver, lsh_box box, lsh_door *longest);

#endif
