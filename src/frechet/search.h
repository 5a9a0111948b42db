/* From decisions to the value, which is always the length of a door or of an end's leash. */
#ifndef LSH_SEARCH_H
#define LSH_SEARCH_H

#include "frechet/solver.h"

/* Raises `longest` to the longest door of the best path through the box, if that is longer.
 * `*proven` tells whether it was raised to a door that a best path passes, and that is the shortest
 * way across a barrier between the cells before it and those after. */
leash_status lsh_raise_to_bottleneck(lsh_solver *solver, lsh_box box, lsh_door *longest,
                                     bool *proven);

/* The Fréchet distance of the metric's two curves, as a link of that length. */
leash_status lsh_frechet_distance(const lsh_context *context, const lsh_metric *metric,
                                  lsh_link *longest);

/* True exactly when `delta` is at least the length that lsh_frechet_distance gives. */
leash_status lsh_frechet_within(const lsh_context *context, const lsh_metric *metric, double delta,
                                bool *within);

#endif
