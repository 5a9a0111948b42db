/* Straight lines through the water. */
#ifndef LSH_RAY_H
#define LSH_RAY_H

#include "mesh/mesh.h"

/* What a ray does at a diagonal, when it leaves its triangle by that half-edge. */
typedef enum lsh_gate {
    LSH_GATE_OPEN = 0,
    LSH_GATE_NOTED, /* it goes on, and the first such place is noted */
    LSH_GATE_SHUT   /* it stops */
} lsh_gate;

typedef struct lsh_ray {
    uint32_t triangle; /* it holds `from`, but for rounding */
    leash_point from;
    leash_point direction; /* of length 1 */
} lsh_ray;

typedef struct lsh_hit {
    uint32_t vertex;    /* the vertex that was hit, or the origin of the shore edge; or LSH_NONE */
    uint32_t half_edge; /* the edge that was hit, a shore's or a shut one; or LSH_NONE */
    leash_point point;  /* rounded toward the water */
    leash_point noted;  /* the same, unless a noted gate was passed */
} lsh_hit;

/* A ray stops at a vertex that it passes this close to. So whatever rounding does to the ends of a
 * segment along it, that stays in the water. */
static inline double lsh_graze(const lsh_mesh *mesh) {
    return 16 * mesh->blur;
}

/* `gates` has an lsh_gate for each half-edge, or is NULL. */
lsh_hit lsh_shoot(const lsh_mesh *mesh, const uint8_t *gates, lsh_ray ray);

/* The same ray from `distance` farther on, which must be short of the shore. */
lsh_ray lsh_advance_ray(const lsh_mesh *mesh, lsh_ray ray, double distance);

#endif
