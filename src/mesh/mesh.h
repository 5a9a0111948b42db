/* The constrained Delaunay triangulation of the water inside some rings.
 *
 * Triangle t has the half-edges 3t, 3t + 1 and 3t + 2, counterclockwise. A half-edge is either part
 * of a *shore*, a closed boundary with the water on its left, or has a twin and is a *diagonal*.
 * Every vertex lies on a shore, and each shore's vertices are numbered consecutively. Where rings
 * touch, or run along both sides of a slit, each wedge of water has a vertex of its own.
 *
 * The mesh is the same, bit for bit, whatever the rings' order, directions and first vertices. */
#ifndef LSH_MESH_H
#define LSH_MESH_H

#include "base/invariant.h"
#include "base/memory.h"
#include "geometry/crossing.h"
#include "geometry/vector.h"

#define LSH_NONE UINT32_MAX

typedef LSH_ARRAY(uint32_t) lsh_indices;

typedef struct lsh_half_edge {
    uint32_t origin : 31;
    uint32_t fixed : 1; /* it lies on a ring, so it is never flipped */
    uint32_t twin;      /* LSH_NONE on a shore */
} lsh_half_edge;

typedef struct lsh_vertex {
    leash_point point;
    uint32_t out;   /* the half-edge by which its shore leaves it */
    uint32_t edge;  /* the edge that this lies on, counting through all the given rings */
    uint32_t shore; /* its shore's number */
    bool steiner;   /* lsh_mesh_refine added it, inside an edge */
    bool whole;     /* lsh_mesh_refine was told to keep that edge whole */
    bool listed;    /* while it runs: it has its eye on that edge */
    union {
        uint8_t zone;    /* while the mesh is made: see segments.h */
        uint8_t stirred; /* while it is refined: the last round to change a triangle here */
    };
} lsh_vertex;

typedef struct lsh_shore {
    uint32_t first;
    uint32_t count;
} lsh_shore;

typedef struct lsh_mesh {
    LSH_ARRAY(lsh_half_edge) half_edges;
    LSH_ARRAY(lsh_vertex) vertices;
    LSH_ARRAY(lsh_shore) shores;
    double scale;  /* a power of two that brings the mesh's extent near 1 */
    double blur;   /* lsh_blur of its bounding box */
    bool overlaps; /* two edges run together, as `overlap` says */
    lsh_crossing overlap;
} lsh_mesh;

/* Each ring's `orientation` is 1 if the water is on its left, and else -1. Rings may touch, and two
 * edges may run together in opposite directions, as the sides of a slit or of a channel of no
 * width. If two edges cross, or a place is inside twice or less than not at all, the result is
 * LEASH_NOT_SIMPLE, with `fault` filled in and left to the caller to describe. Expected time
 * O(n log n). The mesh must be released even after a failure. */
leash_status lsh_mesh_create(const lsh_context *context, const lsh_ring *rings, size_t ring_count,
                             lsh_mesh *mesh, lsh_crossing *fault);

/* `copy` must be released even after a failure. */
leash_status lsh_mesh_copy(const lsh_context *context, const lsh_mesh *mesh, lsh_mesh *copy);

/* Puts a vertex on the shore edge that leaves another, unless that would turn a triangle over;
 * `done` says which. The mesh is then fit for nothing but this, until it is renumbered, as
 * lsh_mesh_refine does. */
leash_status lsh_mesh_split_shore(const lsh_context *context, lsh_mesh *mesh, uint32_t vertex,
                                  lsh_vertex added, bool *done);

/* Splits shore edges until no triangle's circle reaches far onto land, except between two straight
 * edges and in a corner. `whole` is NULL, or two edges that must stay so, each perhaps LSH_NONE.
 * New vertices are rounded toward the water, so what lies in the mesh lies in the polygon. */
leash_status lsh_mesh_refine(const lsh_context *context, lsh_mesh *mesh, const uint32_t whole[2]);

void lsh_mesh_release(const lsh_context *context, lsh_mesh *mesh);

/* ---- Half-edges --------------------------------------------------------------------------- */

static inline uint32_t lsh_next(uint32_t half_edge) {
    return half_edge % 3 == 2 ? half_edge - 2 : half_edge + 1;
}

static inline uint32_t lsh_previous(uint32_t half_edge) {
    return half_edge % 3 == 0 ? half_edge + 2 : half_edge - 1;
}

static inline uint32_t lsh_twin(const lsh_mesh *mesh, uint32_t half_edge) {
    return mesh->half_edges.items[half_edge].twin;
}

static inline uint32_t lsh_origin_of(const lsh_mesh *mesh, uint32_t half_edge) {
    return mesh->half_edges.items[half_edge].origin;
}

static inline uint32_t lsh_target_of(const lsh_mesh *mesh, uint32_t half_edge) {
    return lsh_origin_of(mesh, lsh_next(half_edge));
}

/* The corner of its triangle that is not on the half-edge. */
static inline uint32_t lsh_apex_of(const lsh_mesh *mesh, uint32_t half_edge) {
    return lsh_origin_of(mesh, lsh_previous(half_edge));
}

/* The next half-edge from the same origin, counterclockwise; LSH_NONE past a shore. */
static inline uint32_t lsh_turn_left(const lsh_mesh *mesh, uint32_t half_edge) {
    return lsh_twin(mesh, lsh_previous(half_edge));
}

/* ---- Vertices ----------------------------------------------------------------------------- */

static inline leash_point lsh_point_of(const lsh_mesh *mesh, uint32_t vertex) {
    return mesh->vertices.items[vertex].point;
}

static inline leash_point lsh_origin_point(const lsh_mesh *mesh, uint32_t half_edge) {
    return lsh_point_of(mesh, lsh_origin_of(mesh, half_edge));
}

static inline leash_point lsh_target_point(const lsh_mesh *mesh, uint32_t half_edge) {
    return lsh_point_of(mesh, lsh_target_of(mesh, half_edge));
}

static inline leash_point lsh_apex_point(const lsh_mesh *mesh, uint32_t half_edge) {
    return lsh_point_of(mesh, lsh_apex_of(mesh, half_edge));
}

static inline double lsh_area_of(const lsh_mesh *mesh, uint32_t triangle) {
    return lsh_triangle_area(lsh_origin_point(mesh, 3 * triangle),
                             lsh_origin_point(mesh, 3 * triangle + 1),
                             lsh_origin_point(mesh, 3 * triangle + 2));
}

static inline lsh_shore lsh_shore_of(const lsh_mesh *mesh, uint32_t vertex) {
    return mesh->shores.items[mesh->vertices.items[vertex].shore];
}

static inline uint32_t lsh_vertex_after(const lsh_mesh *mesh, uint32_t vertex) {
    const lsh_shore shore = lsh_shore_of(mesh, vertex);
    return vertex + 1 == shore.first + shore.count ? shore.first : vertex + 1;
}

static inline uint32_t lsh_vertex_before(const lsh_mesh *mesh, uint32_t vertex) {
    const lsh_shore shore = lsh_shore_of(mesh, vertex);
    return vertex == shore.first ? vertex + shore.count - 1 : vertex - 1;
}

/* How many edges lead on from one vertex to another of the same shore. */
static inline uint32_t lsh_edges_between(const lsh_mesh *mesh, uint32_t from, uint32_t to) {
    LSH_ASSERT(mesh->vertices.items[from].shore == mesh->vertices.items[to].shore);
    return to >= from ? to - from : to + lsh_shore_of(mesh, from).count - from;
}

#endif
