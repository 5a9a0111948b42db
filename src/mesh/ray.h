/* Straight lines through the water. */
#ifndef LSH_RAY_H
#define LSH_RAY_H

#include "mesh/mesh.h"

typedef struct lsh_ray {
    uint32_t triangle; /* it holds `from`, but for rounding */
    leash_point from;
    leash_point direction; /* of length 1 */
} lsh_ray;

typedef struct lsh_hit {
    uint32_t vertex;    /* the vertex that was hit, or the origin of the shore edge; or LSH_NONE */
    uint32_t half_edge; /* the shore edge that was hit, or LSH_NONE */
    leash_point point;  /* rounded toward the water */
    leash_point noted;  /* the same, or where it first passed a gate */
} lsh_hit;

/* A ray stops at a vertex that it passes this close to. So whatever rounding does to the ends of a
 * segment along it, that stays in the water. */
static inline double lsh_graze(const lsh_mesh *mesh) {
    return 16 * mesh->blur;
}

/* `gates` tells for each half-edge whether leaving a triangle by it is noted, or is NULL. */
lsh_hit lsh_shoot(const lsh_mesh *mesh, const bool *gates, lsh_ray ray);

/* Goes straight from a point of a triangle to another point. Returns the triangle that holds that
 * one, or LSH_NONE if the way touches the shore. Exact. */
uint32_t lsh_go_straight(const lsh_mesh *mesh, uint32_t triangle, leash_point from, leash_point to);

#endif
