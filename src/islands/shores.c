/* The mesh does the checking. Each of its shores goes round one clump of land, and passes twice
 * through every point where two pieces of it touch; split there, it falls into simple rings. */
#include "islands/shores.h"

#include <string.h>

#include "base/sort.h"

int lsh_turn_of(const lsh_ring *ring) {
    const uint32_t least = lsh_least_vertex(ring);
    /* Of all the edges at that point, the most clockwise has the outside on its right. */
    const leash_point corner = ring->points[least];
    leash_point outermost = ring->points[least + 1];
    int turn = 1;
    for (uint32_t i = 0; i < ring->count; i++) {
        for (int end = 0; end < 2; end++) {
            const leash_point other = ring->points[i + 1 - (uint32_t)end];
            if (lsh_same_point(ring->points[i + (uint32_t)end], corner) &&
                lsh_orientation(corner, outermost, other) < 0) {
                outermost = other;
                turn = end == 0 ? 1 : -1;
            }
        }
    }
    return turn;
}

typedef struct splitter {
    const lsh_context *context;
    lsh_shores *shores;
    lsh_mesh *mesh;
    const lsh_ring *given;
    uint32_t *given_ring;  /* for each given edge */
    uint32_t *given_first; /* for each given ring, its first edge */
    uint32_t *groups;      /* for each vertex, the one that stands for all in its point */
    uint32_t *depths;      /* for each of those, its place on the stack, or LSH_NONE */
    uint32_t *stack;
    uint32_t *loops;     /* the vertices, loop after loop */
    uint32_t *loop_ends; /* where each loop stops among them */
    uint32_t loop_count;
} splitter;

/* ---- Points where rings touch ------------------------------------------------------------- */

static uint32_t hash_of(leash_point point) {
    const double coordinates[2] = {point.x + 0.0, point.y + 0.0}; /* -0 becomes 0 */
    uint64_t bits[2];
    memcpy(bits, coordinates, sizeof bits);
    const uint64_t mixed = (bits[0] ^ bits[0] >> 32) * 0x9E3779B97F4A7C15 + bits[1];
    return (uint32_t)((mixed ^ mixed >> 32) * 0x9E3779B97F4A7C15 >> 32);
}

static bool vertex_precedes(const void *data, uint32_t first, uint32_t second) {
    return lsh_point_precedes(lsh_point_of(data, first), lsh_point_of(data, second));
}

/* Two shores in one point belong to two pieces of water, and no water parts without such a point.
 */
static leash_status group_sorted(const splitter *split, const uint64_t *order, lsh_flaw *flaw) {
    const lsh_vertex *vertices = split->mesh->vertices.items;
    uint32_t group = lsh_record_index(order[0]);
    for (size_t i = 0; i < split->mesh->vertices.count; i++) {
        const uint32_t vertex = lsh_record_index(order[i]);
        if (!lsh_same_point(vertices[vertex].point, vertices[group].point)) {
            group = vertex;
        } else if (vertices[vertex].shore != vertices[group].shore) {
            *flaw = (lsh_flaw){LSH_WATER_PARTS,
                               {vertices[group].edge, vertices[vertex].edge},
                               vertices[group].point};
            return LEASH_NOT_SIMPLE;
        }
        split->groups[vertex] = group;
    }
    return LEASH_OK;
}

static leash_status group_vertices(const splitter *split, lsh_flaw *flaw) {
    const size_t count = split->mesh->vertices.count;
    uint64_t *order = lsh_allocate(split->context, count, sizeof *order);
    if (!order) {
        return LEASH_NO_MEMORY;
    }
    for (uint32_t i = 0; i < count; i++) {
        order[i] = lsh_record(hash_of(lsh_point_of(split->mesh, i)), i);
    }
    leash_status status = lsh_sort_records(split->context, order, count,
                                           &(lsh_tiebreak){vertex_precedes, split->mesh});
    if (status == LEASH_OK) {
        status = group_sorted(split, order, flaw);
    }
    lsh_release(split->context, order);
    return status;
}

/* ---- Loops -------------------------------------------------------------------------------- */

static void pop_loop(splitter *split, uint32_t from, uint32_t to) {
    uint32_t listed = split->loop_count > 0 ? split->loop_ends[split->loop_count - 1] : 0;
    for (uint32_t i = from; i < to; i++) {
        split->depths[split->groups[split->stack[i]]] = LSH_NONE;
        split->loops[listed++] = split->stack[i];
    }
    split->loop_ends[split->loop_count++] = listed;
}

static void split_shore(splitter *split, lsh_shore shore) {
    uint32_t depth = 0;
    for (uint32_t vertex = shore.first; vertex < shore.first + shore.count; vertex++) {
        const uint32_t earlier = split->depths[split->groups[vertex]];
        if (earlier != LSH_NONE) {
            pop_loop(split, earlier, depth);
            depth = earlier;
        }
        split->depths[split->groups[vertex]] = depth;
        split->stack[depth++] = vertex;
    }
    pop_loop(split, 0, depth);
}

/* The vertices that a loop's edges leave, with the water on the left. */
typedef struct loop {
    const uint32_t *vertices;
    uint32_t count;
} loop;

static loop loop_at(const splitter *split, size_t index) {
    const uint32_t first = index > 0 ? split->loop_ends[index - 1] : 0;
    return (loop){&split->loops[first], split->loop_ends[index] - first};
}

/* The index may be up to a lap too high. */
static lsh_vertex *vertex_of(const splitter *split, loop round, uint32_t index) {
    return &split->mesh->vertices
                .items[round.vertices[index < round.count ? index : index - round.count]];
}

/* Only the outer shore runs counterclockwise. */
static bool is_outer(const splitter *split, loop round) {
    uint32_t least = 0;
    for (uint32_t i = 1; i < round.count; i++) {
        least = vertex_precedes(split->mesh, round.vertices[i], round.vertices[least]) ? i : least;
    }
    return lsh_orientation(vertex_of(split, round, least + round.count - 1)->point,
                           vertex_of(split, round, least)->point,
                           vertex_of(split, round, least + 1)->point) > 0;
}

/* ---- Rings -------------------------------------------------------------------------------- */

/* A loop lies on one given ring, and begins with the first of that one's edges that it has. */
static uint32_t first_step(const splitter *split, loop round, bool forward) {
    uint32_t first = 0;
    for (uint32_t i = 1; i < round.count; i++) {
        first = vertex_of(split, round, i)->edge < vertex_of(split, round, first)->edge ? i : first;
    }
    const uint32_t back = forward ? round.count - 1 : 1;
    while (vertex_of(split, round, first + back)->edge == vertex_of(split, round, first)->edge) {
        first = (first + back) % round.count;
    }
    return first;
}

/* Pieces of one given edge are joined again. The mesh's vertices get their new edges. */
static void append_ring(const splitter *split, loop round) {
    lsh_shores *shores = split->shores;
    const uint32_t owner = split->given_ring[vertex_of(split, round, 0)->edge];
    const lsh_ring *given = &split->given[owner];
    const bool forward = given->orientation > 0;
    lsh_ring *ring = &shores->rings[shores->count];
    const uint32_t first_edge = lsh_first_edge(shores, shores->count++);
    lsh_source *sources = &shores->sources[first_edge];
    uint32_t step = first_step(split, round, forward);
    for (uint32_t i = 0; i < round.count; i++) {
        lsh_vertex *vertex = vertex_of(split, round, step);
        LSH_ASSERT(split->given_ring[vertex->edge] == owner);
        const leash_point *ends = &given->points[vertex->edge - split->given_first[owner]];
        if (ring->count == 0 || sources[ring->count - 1].edge != vertex->edge) {
            const leash_point start = vertex_of(split, round, step + !forward)->point;
            sources[ring->count] = (lsh_source){vertex->edge, lsh_fraction_on(ends, start), 1};
            ring->points[ring->count++] = start;
        }
        sources[ring->count - 1].to =
            lsh_fraction_on(ends, vertex_of(split, round, step + forward)->point);
        vertex->edge = first_edge + ring->count - 1;
        step = (step + (forward ? 1 : round.count - 1)) % round.count;
    }
    LSH_ASSERT(ring->count >= 3);
    ring->points[ring->count] = ring->points[0];
    ring->orientation = given->orientation;
    ring[1] = (lsh_ring){ring->points + ring->count + 1, 0, 0};
}

static leash_status make_rings(const splitter *split) {
    lsh_shores *shores = split->shores;
    const size_t loops = split->loop_count;
    const size_t edges = split->mesh->vertices.count;
    shores->rings = lsh_allocate(split->context, loops + 1, sizeof *shores->rings);
    shores->points = lsh_allocate(split->context, edges + loops, sizeof *shores->points);
    shores->sources = lsh_allocate(split->context, edges, sizeof *shores->sources);
    if (!shores->rings || !shores->points || !shores->sources) {
        return LEASH_NO_MEMORY;
    }
    size_t outer = 0;
    while (!is_outer(split, loop_at(split, outer))) {
        outer++;
        LSH_CHECK(split->context, outer < loops);
    }
    shores->rings[0] = (lsh_ring){shores->points, 0, 0};
    append_ring(split, loop_at(split, outer));
    for (size_t i = 0; i < loops; i++) {
        if (i != outer) {
            append_ring(split, loop_at(split, i));
        }
    }
    return LEASH_OK;
}

static leash_status split_shores(splitter *split, size_t given_count, lsh_flaw *flaw) {
    for (uint32_t ring = 0, edge = 0; ring < given_count; ring++) {
        LSH_CHECK(split->context, edge + split->given[ring].count <= split->mesh->vertices.count);
        split->given_first[ring] = edge;
        for (uint32_t i = 0; i < split->given[ring].count; i++) {
            split->given_ring[edge++] = ring;
        }
    }
    LSH_TRY(group_vertices(split, flaw));
    memset(split->depths, 0xFF, split->mesh->vertices.count * sizeof *split->depths);
    for (size_t i = 0; i < split->mesh->shores.count; i++) {
        split_shore(split, split->mesh->shores.items[i]);
    }
    return make_rings(split);
}

static leash_status mesh_rings(const lsh_context *context, const lsh_ring *given, size_t count,
                               lsh_mesh *mesh, lsh_flaw *flaw) {
    lsh_crossing fault = {0};
    const leash_status status = lsh_mesh_create(context, given, count, mesh, &fault);
    if (mesh->overlaps && (status == LEASH_OK || status == LEASH_NOT_SIMPLE)) {
        fault = mesh->overlap;
        *flaw = (lsh_flaw){LSH_EDGES_OVERLAP, {fault.edges[0], fault.edges[1]}, fault.point};
        return LEASH_NOT_SIMPLE;
    }
    *flaw = (lsh_flaw){fault.edges[0] == fault.edges[1] ? LSH_WRONG_SIDE : LSH_EDGES_CROSS,
                       {fault.edges[0], fault.edges[1]},
                       fault.point};
    return status;
}

leash_status lsh_shores_init(const lsh_context *context, const lsh_ring *given, size_t count,
                             lsh_shores *shores, lsh_flaw *flaw) {
    *shores = (lsh_shores){0};
    LSH_TRY(mesh_rings(context, given, count, &shores->mesh, flaw));
    /* Without overlaps, each given edge has a vertex of the mesh, and so has each ring. */
    const size_t vertices = shores->mesh.vertices.count;
    uint32_t *block = lsh_allocate(context, vertices, 7 * sizeof *block);
    if (!block) {
        return LEASH_NO_MEMORY;
    }
    splitter split = {.context = context,
                      .shores = shores,
                      .mesh = &shores->mesh,
                      .given = given,
                      .given_ring = block,
                      .given_first = block + vertices,
                      .groups = block + 2 * vertices,
                      .depths = block + 3 * vertices,
                      .stack = block + 4 * vertices,
                      .loops = block + 5 * vertices,
                      .loop_ends = block + 6 * vertices};
    const leash_status status = split_shores(&split, count, flaw);
    lsh_release(context, block);
    return status;
}

void lsh_shores_release(const lsh_context *context, lsh_shores *shores) {
    lsh_release(context, shores->rings);
    lsh_release(context, shores->points);
    lsh_release(context, shores->sources);
    lsh_mesh_release(context, &shores->mesh);
    *shores = (lsh_shores){0};
}

uint32_t lsh_ring_of_edge(const lsh_shores *shores, uint32_t edge) {
    uint32_t low = 0;
    uint32_t high = shores->count - 1;
    while (low < high) {
        const uint32_t middle = high - (high - low) / 2;
        if (lsh_first_edge(shores, middle) <= edge) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    /* It holds only if the rings' points follow each other in `points`. */
    LSH_ASSERT(edge - lsh_first_edge(shores, low) < shores->rings[low].count);
    return low;
}
