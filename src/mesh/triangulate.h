/* The first stage of a mesh: a box round all segments, triangulated with land and water alike. */
#ifndef LSH_TRIANGULATE_H
#define LSH_TRIANGULATE_H

#include "mesh/segments.h"

/* Vertices 0 to 3 are the box's corners. Points that coincide are one vertex, which leaves slots
 * unused. A segment is split at each vertex that lies on it. If two cross, the result is
 * LEASH_NOT_SIMPLE, with `fault`. */
leash_status lsh_triangulate(const lsh_context *context, lsh_segments *segments, lsh_mesh *mesh,
                             lsh_crossing *fault);

#endif
