/* Cuts the water of a mesh open along straits. */
#ifndef LSH_SLITS_H
#define LSH_SLITS_H

#include "islands/straits.h"

/* Where a strait ends. Inside an edge that is rounded toward the water, by a few ulps. */
leash_point lsh_foot_of(const lsh_mesh *mesh, const lsh_strait *strait);

/* Meshes the same shores with a slit along each of the `chosen` straits, and a vertex at each foot.
 * Each vertex of the result has as `edge` the old vertex on whose edge it lies, or LSH_NONE on a
 * slit. The mesh checks exactly that no rounded foot has made anything cross: LEASH_NOT_SIMPLE,
 * which is left to the caller to describe, comes with the `culprit` among the chosen. `cut` must be
 * released even after a failure. */
leash_status lsh_cut_slits(const lsh_context *context, const lsh_mesh *mesh,
                           const lsh_straits *straits, const lsh_indices *chosen, lsh_mesh *cut,
                           uint32_t *culprit);

#endif
