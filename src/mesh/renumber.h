/* The last stage of a mesh: copying the water into the order that mesh.h promises. */
#ifndef LSH_RENUMBER_H
#define LSH_RENUMBER_H

#include "mesh/mesh.h"

/* Keeps the `triangles` that lie along shores, which are the fixed half-edges with an entry other
 * than LSH_NONE in `edges`: the numbers of the edges that they lie on. Without `edges` they are the
 * half-edges that have no twin. Triangles come in the order in which the shores first touch them,
 * so those with near numbers are near each other. */
leash_status lsh_mesh_renumber(const lsh_context *context, lsh_mesh *mesh, const uint32_t *edges,
                               size_t triangles);

/* Makes a copy in which some diagonals are shores. `cuts` has each one's two half-edges, side by
 * side. Half-edges keep their numbers, and each new vertex the `edge` of the one that it was. The
 * copy must be released even after a failure. */
leash_status lsh_mesh_cut(const lsh_context *context, lsh_mesh *mesh, const lsh_indices *cuts,
                          lsh_mesh *pieces);

#endif
