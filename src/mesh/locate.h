/* Finding the triangle that holds a point. */
#ifndef LSH_MESH_LOCATE_H
#define LSH_MESH_LOCATE_H

#include "mesh/mesh.h"

/* Bounding boxes of ever longer runs of triangles. */
typedef struct lsh_locator {
    const lsh_mesh *mesh;
    leash_point (*boxes)[2]; /* a binary heap, from 1; the caller releases it */
    size_t leaves;
} lsh_locator;

leash_status lsh_locator_init(const lsh_context *context, const lsh_mesh *mesh,
                              lsh_locator *locator);

/* A triangle that holds the point or grazes it, or LSH_NONE. `guess` is tried first. */
uint32_t lsh_locate_point(const lsh_locator *locator, leash_point point, uint32_t guess);

#endif
