/* The closest pair of points of two shores. */
#ifndef LSH_CLOSEST_H
#define LSH_CLOSEST_H

#include "islands/straits.h"

/* Appends straits between the two shores of a mesh, with their lengths in the context's metric. The
 * shortest is the closest pair, to within the mesh's blur. */
leash_status lsh_find_closest(const lsh_context *context, const lsh_mesh *mesh,
                              lsh_straits *straits);

#endif
