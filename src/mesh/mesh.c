/* Triangulates the plane round the rings, and keeps the triangles that they wind round once. */
#include "mesh/mesh.h"

#include <string.h>

#include "mesh/insert.h"
#include "mesh/renumber.h"
#include "mesh/triangulate.h"

enum { UNSEEN = 0, LAND, WATER };

typedef struct flood {
    const lsh_context *context;
    lsh_mesh *mesh;
    uint32_t *edges;  /* for each half-edge, an edge that runs along it, or LSH_NONE */
    uint8_t *passes;  /* ... and how many do, modulo 256 */
    uint8_t *kinds;   /* for each triangle */
    lsh_indices open; /* triangles whose neighbours have yet to be seen */
    size_t water;     /* triangles */
} flood;

static void note_overlap(const flood *fill, uint32_t half_edge, uint32_t edge) {
    const uint32_t twin = lsh_twin(fill->mesh, half_edge);
    const uint32_t other = fill->edges[fill->passes[half_edge] ? half_edge : twin];
    if (other != LSH_NONE) {
        fill->mesh->overlaps = true;
        fill->mesh->overlap =
            (lsh_crossing){{other < edge ? other : edge, other < edge ? edge : other},
                           LSH_FOLDS,
                           lsh_origin_point(fill->mesh, half_edge)};
    }
}

static void trace_segments(const flood *fill, const lsh_segments *segments) {
    memset(fill->edges, 0xFF, fill->mesh->half_edges.count * sizeof *fill->edges);
    for (uint32_t i = 0; i < segments->count; i++) {
        const lsh_segment *segment = &segments->items[i];
        const uint32_t end = segments->items[segment->next].vertex;
        for (uint32_t vertex = segment->vertex; vertex != end;) {
            bool along = false;
            const uint32_t half_edge = lsh_edge_toward(fill->mesh, vertex, end, &along);
            LSH_ASSERT(along && fill->mesh->half_edges.items[half_edge].fixed);
            note_overlap(fill, half_edge, segment->edge);
            fill->edges[half_edge] = segment->edge;
            fill->passes[half_edge]++;
            vertex = lsh_target_of(fill->mesh, half_edge);
        }
    }
}

/* Carries the winding number across a half-edge. */
static leash_status spill(flood *fill, uint32_t half_edge, lsh_crossing *fault) {
    const uint32_t twin = lsh_twin(fill->mesh, half_edge);
    if (twin == LSH_NONE || fill->kinds[twin / 3] != UNSEEN) {
        return LEASH_OK;
    }
    const int kind = fill->kinds[half_edge / 3] + fill->passes[twin] - fill->passes[half_edge];
    if (kind != LAND && kind != WATER) {
        const uint32_t culprit = kind > WATER ? twin : half_edge;
        const uint32_t edge = fill->edges[culprit];
        *fault = (lsh_crossing){{edge, edge}, LSH_CROSSES, lsh_origin_point(fill->mesh, culprit)};
        return LEASH_NOT_SIMPLE;
    }
    fill->kinds[twin / 3] = (uint8_t)kind;
    fill->water += kind == WATER;
    return LSH_PUSH(fill->context, &fill->open, twin / 3);
}

/* Leaves entries in `edges` only for the half-edges of water. */
static leash_status find_water(flood *fill, lsh_crossing *fault) {
    const uint32_t outside = fill->mesh->vertices.items[0].out / 3;
    fill->kinds[outside] = LAND;
    LSH_TRY(LSH_PUSH(fill->context, &fill->open, outside));
    while (fill->open.count > 0) {
        const uint32_t triangle = fill->open.items[--fill->open.count];
        for (uint32_t half_edge = 3 * triangle; half_edge < 3 * triangle + 3; half_edge++) {
            LSH_TRY(spill(fill, half_edge, fault));
            if (fill->kinds[triangle] == LAND) {
                fill->edges[half_edge] = LSH_NONE;
            }
        }
    }
    return LEASH_OK;
}

static leash_status keep_water(const lsh_context *context, lsh_segments *segments, lsh_mesh *mesh,
                               lsh_crossing *fault) {
    const size_t count = mesh->half_edges.count;
    flood fill = {.context = context, .mesh = mesh};
    fill.edges = lsh_allocate(context, count, sizeof *fill.edges);
    fill.passes = lsh_allocate_zeroed(context, count, sizeof *fill.passes);
    fill.kinds = lsh_allocate_zeroed(context, count / 3, sizeof *fill.kinds);
    leash_status status = LEASH_NO_MEMORY;
    if (fill.edges && fill.passes && fill.kinds) {
        trace_segments(&fill, segments);
        status = find_water(&fill, fault);
    }
    lsh_release(context, segments->items);
    segments->items = NULL;
    lsh_release(context, fill.passes);
    lsh_release(context, fill.kinds);
    lsh_release(context, fill.open.items);
    if (status == LEASH_OK) {
        status = lsh_mesh_renumber(context, mesh, fill.edges, fill.water);
    }
    lsh_release(context, fill.edges);
    return status;
}

leash_status lsh_mesh_create(const lsh_context *context, const lsh_ring *rings, size_t ring_count,
                             lsh_mesh *mesh, lsh_crossing *fault) {
    *mesh = (lsh_mesh){0};
    lsh_segments segments;
    leash_status status = lsh_list_segments(context, rings, ring_count, &segments);
    if (status == LEASH_OK) {
        status = lsh_triangulate(context, &segments, mesh, fault);
    }
    if (status == LEASH_OK) {
        status = keep_water(context, &segments, mesh, fault);
    }
    lsh_release(context, segments.items);
    return status;
}

leash_status lsh_mesh_copy(const lsh_context *context, const lsh_mesh *mesh, lsh_mesh *copy) {
    *copy = (lsh_mesh){.scale = mesh->scale, .blur = mesh->blur};
    const size_t spare = mesh->vertices.count / 4 + 16; /* what refining a rough shore adds */
    LSH_TRY(LSH_RESERVE(context, &copy->half_edges, mesh->half_edges.count + 3 * spare));
    LSH_TRY(LSH_RESERVE(context, &copy->vertices, mesh->vertices.count + spare));
    LSH_TRY(LSH_RESERVE(context, &copy->shores, mesh->shores.count));
    copy->half_edges.count = mesh->half_edges.count;
    copy->vertices.count = mesh->vertices.count;
    copy->shores.count = mesh->shores.count;
    memcpy(copy->half_edges.items, mesh->half_edges.items,
           mesh->half_edges.count * sizeof(lsh_half_edge));
    memcpy(copy->vertices.items, mesh->vertices.items, mesh->vertices.count * sizeof(lsh_vertex));
    memcpy(copy->shores.items, mesh->shores.items, mesh->shores.count * sizeof(lsh_shore));
    return LEASH_OK;
}

void lsh_mesh_release(const lsh_context *context, lsh_mesh *mesh) {
    lsh_release(context, mesh->half_edges.items);
    lsh_release(context, mesh->vertices.items);
    lsh_release(context, mesh->shores.items);
    *mesh = (lsh_mesh){0};
}
