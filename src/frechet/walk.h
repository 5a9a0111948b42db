/* The walk: decides with one pointer whether a box can be crossed by doors of at most δ. */
#ifndef LSH_WALK_H
#define LSH_WALK_H

#include "frechet/view.h"

typedef struct lsh_outcome {
    bool arrived;
    uint32_t most_doors[2]; /* the most doors of each color that any path passes */
} lsh_outcome;

/* The walk's steps alternate: blue's doors in row 0, red door 1, blue's doors in row 1, and so on.
 * The first `early_steps` of them may have a δ of their own. */
typedef struct lsh_leeway {
    double delta;
    double early_delta;
    uint32_t early_steps;
} lsh_leeway;

/* Walks from the view's corner, and records no path. */
leash_status lsh_walk(const lsh_view *view, double delta, lsh_outcome *outcome);

/* The same with the pointer on a later piece at first. For each row that it gets to, `farthest`
 * receives the piece at which it stopped going on. */
leash_status lsh_walk_from(const lsh_view *view, double delta, uint32_t piece, uint32_t *farthest,
                           lsh_outcome *outcome);

/* Walks, and on arrival leaves a path in `solver->path`. */
leash_status lsh_trace(const lsh_view *view, lsh_leeway leeway, bool *arrived);

#endif
