/* Finding the triangle that holds a point. */
#ifndef LSH_MESH_LOCATE_H
#define LSH_MESH_LOCATE_H

#include "geometry/boxes.h"
#include "mesh/mesh.h"

typedef struct lsh_locator {
    const lsh_mesh *mesh;
    lsh_boxes boxes; /* of its triangles; the caller releases them, even after a failure */
} lsh_locator;

leash_status lsh_locator_init(const lsh_context *context, const lsh_mesh *mesh,
                              lsh_locator *locator);

/* A triangle that holds the point or grazes it, or LSH_NONE. `guess` is tried first. */
uint32_t lsh_locate_point(const lsh_locator *locator, leash_point point, uint32_t guess);

#endif
