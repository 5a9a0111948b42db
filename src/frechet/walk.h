/* The walk: decides with one pointer whether a box can be crossed by doors of at most δ. */
#ifndef LSH_WALK_H
#define LSH_WALK_H

#include "frechet/solver.h"

typedef struct lsh_outcome {
    bool arrived;
    uint32_t reach[2]; /* the most doors of each colour that any path passes */
} lsh_outcome;

leash_status lsh_walk(const lsh_view *view, double delta, lsh_outcome *outcome);

/* Walks forward, and on arrival leaves a path in the solver's trail. */
leash_status lsh_trace(lsh_solver *solver, lsh_box box, double delta, bool *arrived);

#endif
