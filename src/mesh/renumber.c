/* Each shore is followed once. At each of its vertices we turn through the wedge of water. */
#include "mesh/renumber.h"

#include <string.h>

typedef struct copier {
    const lsh_context *context;
    const lsh_mesh *old;
    const uint32_t *edges;
    lsh_mesh fresh;
    uint32_t *slots; /* each old triangle's first new half-edge, or LSH_NONE; NULL if they stay */
} copier;

static uint32_t edge_under(const copier *copy, uint32_t half_edge) {
    if (copy->edges) {
        return copy->edges[half_edge];
    }
    return lsh_twin(copy->old, half_edge) == LSH_NONE
               ? copy->old->vertices.items[lsh_origin_of(copy->old, half_edge)].edge
               : LSH_NONE;
}

/* A new half-edge is fixed only once a shore has been followed along it. */
static uint32_t new_number(copier *copy, uint32_t half_edge) {
    if (!copy->slots) {
        return half_edge;
    }
    uint32_t *slot = &copy->slots[half_edge / 3];
    if (*slot == LSH_NONE) {
        *slot = (uint32_t)copy->fresh.half_edges.count;
        copy->fresh.half_edges.count += 3;
        LSH_ASSERT(copy->fresh.half_edges.count <= copy->fresh.half_edges.capacity);
        memset(&copy->fresh.half_edges.items[*slot], 0, 3 * sizeof(lsh_half_edge));
    }
    return *slot + half_edge % 3;
}

/* Copies the vertex that a shore's half-edge leads to. Returns the half-edge that leaves it. */
static uint32_t copy_wedge(copier *copy, uint32_t arriving) {
    const lsh_mesh *old = copy->old;
    lsh_half_edge *halves = copy->fresh.half_edges.items;
    const uint32_t number = (uint32_t)copy->fresh.vertices.count++;
    uint32_t half_edge = lsh_next(arriving);
    uint32_t own = new_number(copy, half_edge);
    while (!old->half_edges.items[half_edge].fixed) {
        const uint32_t twin = lsh_twin(old, half_edge);
        const uint32_t own_twin = new_number(copy, twin);
        halves[own] = (lsh_half_edge){number & INT32_MAX, false, own_twin};
        half_edge = lsh_next(twin);
        own = own_twin + (half_edge - twin); /* a triangle's half-edges keep their order */
    }
    lsh_vertex vertex = old->vertices.items[lsh_origin_of(old, half_edge)];
    vertex.out = own;
    vertex.edge = edge_under(copy, half_edge);
    vertex.shore = (uint32_t)copy->fresh.shores.count;
    halves[vertex.out] = (lsh_half_edge){number & INT32_MAX, true, LSH_NONE};
    copy->fresh.vertices.items[number] = vertex;
    return half_edge;
}

static leash_status copy_shore(copier *copy, uint32_t last) {
    const size_t first = copy->fresh.vertices.count;
    uint32_t half_edge = last;
    do {
        LSH_ASSERT(copy->fresh.vertices.count < copy->fresh.vertices.capacity);
        LSH_TRY(lsh_tick(copy->context, "following the shores", copy->fresh.vertices.count,
                         copy->fresh.vertices.capacity));
        half_edge = copy_wedge(copy, half_edge);
    } while (half_edge != last);
    const lsh_shore shore = {(uint32_t)first, (uint32_t)(copy->fresh.vertices.count - first)};
    return LSH_PUSH(copy->context, &copy->fresh.shores, shore);
}

/* What mesh.h says of every half-edge, which all its users rely on. */
static void assert_as_promised(const lsh_mesh *mesh) {
    for (uint32_t i = 0; i < mesh->half_edges.count; i++) {
        const uint32_t from = lsh_origin_of(mesh, i);
        const uint32_t to = lsh_target_of(mesh, i);
        const uint32_t twin = lsh_twin(mesh, i);
        LSH_ASSERT(twin == LSH_NONE
                       ? mesh->vertices.items[from].out == i && lsh_vertex_after(mesh, from) == to
                       : lsh_twin(mesh, twin) == i && lsh_origin_of(mesh, twin) == to);
        LSH_ASSERT(lsh_orientation(lsh_point_of(mesh, from), lsh_point_of(mesh, to),
                                   lsh_apex_point(mesh, i)) > 0);
    }
}

static leash_status copy_shores(copier *copy, size_t triangles) {
    const size_t count = copy->old->half_edges.count;
    size_t vertices = 0;
    for (uint32_t i = 0; i < count; i++) {
        vertices += edge_under(copy, i) != LSH_NONE;
    }
    LSH_TRY(LSH_RESERVE(copy->context, &copy->fresh.vertices, vertices));
    LSH_TRY(LSH_RESERVE(copy->context, &copy->fresh.half_edges, 3 * triangles));
    if (copy->slots) {
        memset(copy->slots, 0xFF, count / 3 * sizeof *copy->slots);
    } else {
        LSH_CHECK(copy->context, copy->fresh.half_edges.items);
        copy->fresh.half_edges.count = count;
        memset(copy->fresh.half_edges.items, 0, count * sizeof(lsh_half_edge));
    }
    for (uint32_t i = 0; copy->fresh.vertices.count < vertices; i++) {
        LSH_ASSERT(i < count);
        if (edge_under(copy, i) != LSH_NONE &&
            !copy->fresh.half_edges.items[new_number(copy, i)].fixed) {
            LSH_TRY(copy_shore(copy, i));
        }
    }
    LSH_CHECK(copy->context, copy->fresh.half_edges.count == 3 * triangles);
    assert_as_promised(&copy->fresh);
    return LEASH_OK;
}

leash_status lsh_mesh_renumber(const lsh_context *context, lsh_mesh *mesh, const uint32_t *edges,
                               size_t triangles) {
    copier copy = {context, mesh, edges, {.scale = mesh->scale, .blur = mesh->blur}, NULL};
    copy.fresh.overlaps = mesh->overlaps;
    copy.fresh.overlap = mesh->overlap;
    copy.slots = lsh_allocate(context, mesh->half_edges.count / 3, sizeof *copy.slots);
    const leash_status status = copy.slots ? copy_shores(&copy, triangles) : LEASH_NO_MEMORY;
    lsh_release(context, copy.slots);
    lsh_mesh_release(context, mesh);
    *mesh = copy.fresh;
    return status;
}

/* The cuts are shores of the old mesh for as long as it is being copied. */
leash_status lsh_mesh_cut(const lsh_context *context, lsh_mesh *mesh, const lsh_indices *cuts,
                          lsh_mesh *pieces) {
    lsh_half_edge *halves = mesh->half_edges.items;
    for (size_t i = 0; i < cuts->count; i++) {
        halves[cuts->items[i]].twin = LSH_NONE;
        halves[cuts->items[i]].fixed = true;
    }
    copier copy = {context, mesh, NULL, {.scale = mesh->scale, .blur = mesh->blur}, NULL};
    const leash_status status = copy_shores(&copy, mesh->half_edges.count / 3);
    *pieces = copy.fresh;
    for (size_t i = 0; i < cuts->count; i++) {
        halves[cuts->items[i]].twin = cuts->items[i ^ 1];
        halves[cuts->items[i]].fixed = false;
    }
    return status;
}
