/* What the end of a channel looks like: blunt, with two corners, or else round or pointed. */
#ifndef LSH_CAPS_H
#define LSH_CAPS_H

#include "mesh/ray.h"

/* A point of a shore: a vertex, or a point of the edge that leaves it. */
typedef struct lsh_shore_point {
    uint32_t vertex;
    leash_point point;
} lsh_shore_point;

typedef struct lsh_end {
    lsh_shore_point corners[2]; /* in the shore's order; `middle` twice, unless it is blunt */
    lsh_shore_point middle;
} lsh_end;

lsh_end lsh_end_at(lsh_shore_point point);

/* The end that lies straight ahead of a point in the middle of water about `radius` to each side.
 */
lsh_end lsh_end_ahead(const lsh_mesh *mesh, lsh_ray ahead, double radius);

/* Where a ray from the same point meets the shore, in another direction. */
lsh_shore_point lsh_shore_ahead(const lsh_mesh *mesh, lsh_ray ray, leash_point direction);

/* The next vertex along the shore, or the one before, that is no Steiner point. */
uint32_t lsh_given_neighbour(const lsh_mesh *mesh, uint32_t vertex, bool after);

#endif
