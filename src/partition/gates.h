/* The part of stage 5 that doesn't depend on δ: which entrance each exit leads to.
 *
 * An exit lies at a valley on its region's top or right side. It opens the basin round that point
 * in the region beyond, so two regions never have to agree on a distance along their common side.
 * docs/paper.md shows that this neither gains nor loses a path. */
#ifndef LSH_GATES_H
#define LSH_GATES_H

#include "partition/tiling.h"

/* For the exit of each basin of the tiling, the later basin that it opens. The start opens basin 0,
 * so an exit that leads nowhere names that; the one that leads to the end names the number of
 * basins. End them with lsh_release(context, *gates), on failure too. */
leash_status lsh_find_gates(const lsh_context *context, const lsh_tiling *tiling, size_t **gates);

#endif
