/* Nearest points. As a knot moves on along its curve, its nearest piece never moves back. */
#ifndef LSH_NEAREST_H
#define LSH_NEAREST_H

#include "frechet/solver.h"

/* The piece in the box that is nearest to a knot, which may be on the box's border. */
lsh_door lsh_nearest(lsh_solver *solver, lsh_box box, lsh_color color, uint32_t knot);

/* Raises `farthest` to the Hausdorff bound of the box: the longest way from a knot inside it to the
 * nearest piece. No path through the box can do better. */
leash_status lsh_raise_to_hausdorff(lsh_solver *solver, lsh_box box, lsh_door *farthest);

/* Looks for a *waist* of the box: a cell whose pieces are each nearest to an end of the other. Any
 * path can be made to pass through it at no cost. The search goes from a knot to the nearest point,
 * and from there to the nearest again, a few times. */
bool lsh_find_waist(lsh_solver *solver, lsh_box box, lsh_facing from, lsh_cell *waist);

#endif
