/* A way through a mesh: the triangles on it, and the diagonals between them from bank to bank.
 *
 * The triangles don't overlap and lie in the water. So a line that crosses the diagonals in order,
 * and sweeps each triangle one way, is simple and stays in the water, however it was found. */
#ifndef LSH_STRIP_H
#define LSH_STRIP_H

#include "mesh/mesh.h"

/* As seen on the way from start to end. The right bank runs with its shore. */
typedef enum lsh_hand { LSH_RIGHT_HAND, LSH_LEFT_HAND } lsh_hand;

/* A diagonal by its two vertices, and the triangle after it. The first and the last of a strip may
 * instead be a shore edge, or one vertex twice; the last has no triangle. */
typedef struct lsh_portal {
    uint32_t ends[2];   /* by hand */
    uint32_t half_edge; /* the one in the triangle before; LSH_NONE if there is none */
    uint32_t triangle;
} lsh_portal;

typedef struct lsh_strip {
    const lsh_mesh *mesh;
    LSH_ARRAY(lsh_portal) portals; /* two at least. Cell i lies between portals i and i + 1. */
} lsh_strip;

static inline leash_point lsh_portal_point(const lsh_strip *strip, size_t portal, lsh_hand hand) {
    return lsh_point_of(strip->mesh, strip->portals.items[portal].ends[hand]);
}

static inline bool lsh_portal_is_point(const lsh_strip *strip, size_t portal) {
    const uint32_t *ends = strip->portals.items[portal].ends;
    return ends[0] == ends[1];
}

/* 1 if the point is beyond the portal's line, -1 if it is short of it, 0 if it is on it. */
static inline int lsh_beyond(const lsh_strip *strip, size_t portal, leash_point point) {
    return lsh_orientation(lsh_portal_point(strip, portal, LSH_LEFT_HAND),
                           lsh_portal_point(strip, portal, LSH_RIGHT_HAND), point);
}

/* A shore edge, given by its origin, or that vertex alone. */
typedef struct lsh_terminal {
    uint32_t vertex;
    bool edge;
} lsh_terminal;

/* Fills in a strip, of which only the mesh is set, between two places on one shore of water that
 * has no islands. */
leash_status lsh_strip_between(const lsh_context *context, lsh_terminal start, lsh_terminal end,
                               lsh_strip *strip);

/* Whether the segment from a point in one cell to a point in a later one passes strictly through
 * the portals between them. Exact. */
bool lsh_strip_passes(const lsh_strip *strip, leash_point from, size_t from_cell, leash_point to,
                      size_t to_cell);

/* The direction, from right to left, of the segment through a point that sweeps its cell from one
 * portal to the next. These segments never cross, even where they go on out of the strip. */
leash_point lsh_sweep_direction(const lsh_strip *strip, size_t cell, leash_point point);

/* The side of a cell's triangle that is neither of its portals, on one hand; or LSH_NONE. */
uint32_t lsh_cell_wall(const lsh_strip *strip, size_t cell, lsh_hand hand);

#endif
