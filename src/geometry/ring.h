/* The polygon's boundary as the algorithms see it: the caller's points in the caller's order,
 * without consecutive repeats. Edge i runs from vertex i to vertex i + 1. */
#ifndef LSH_RING_H
#define LSH_RING_H

#include <stdint.h>

#include "base/context.h"
#include "geometry/vector.h"

typedef struct lsh_ring {
    leash_point *points; /* count + 1 of them: the last repeats the first */
    uint32_t count;      /* at least 3 */
    int orientation;     /* 1 if the inside is on the left (counterclockwise), else -1 */
} lsh_ring;

/* A point of the boundary, by the ring's own edges. The fraction is in [0, 1), so each point has
 * one name. */
typedef struct lsh_site {
    uint32_t edge;
    double fraction;
} lsh_site;

static inline uint32_t lsh_ring_next(const lsh_ring *ring, uint32_t vertex) {
    return vertex + 1 == ring->count ? 0 : vertex + 1;
}

static inline uint32_t lsh_ring_previous(const lsh_ring *ring, uint32_t vertex) {
    return (vertex == 0 ? ring->count : vertex) - 1;
}

/* The first of its vertices with the least x, and then y. */
static inline uint32_t lsh_least_vertex(const lsh_ring *ring) {
    uint32_t least = 0;
    for (uint32_t i = 1; i < ring->count; i++) {
        least = lsh_point_precedes(ring->points[i], ring->points[least]) ? i : least;
    }
    return least;
}

/* The site's coordinates. Inside an edge they are rounded, and may lie just off it. */
static inline leash_point lsh_ring_point(const lsh_ring *ring, lsh_site site) {
    return lsh_point_between(ring->points[site.edge], ring->points[site.edge + 1], site.fraction);
}

#endif
