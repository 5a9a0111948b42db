/* The matching's general step: a door that the best path through a box cannot do without. Best
 * paths to it and from it join into one that is locally correct if they are. */
#ifndef LSH_BOTTLENECK_H
#define LSH_BOTTLENECK_H

#include "frechet/view.h"

/* Sets `solver->path` to a best path through the box. */
leash_status lsh_trace_best(lsh_solver *solver, lsh_box box);

/* Finds that door, as seen from the view's corner. The box must have a door. `solver->path` inside
 * it is used as scratch. */
leash_status lsh_needed_door(const lsh_view *view, lsh_door *bottleneck);

/* Looks for such a door within `width` pieces of the view's corner, at a cost that depends on
 * `width` alone. There is one if the way from the corner leads down into a waist nearby. */
leash_status lsh_needed_door_near(const lsh_view *view, uint32_t width, lsh_door *bottleneck,
                                  bool *found);

#endif
