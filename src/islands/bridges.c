/* Kruskal's algorithm on the straits. */
#include "islands/bridges.h"

#include <string.h>

#include "base/sets.h"
#include "base/sort.h"
#include "islands/slits.h"

/* Each try costs a mesh. After so many, only diagonals are taken, which cross nothing. */
enum { MOST_TRIES = 16 };

typedef struct planner {
    const lsh_context *context;
    const lsh_mesh *mesh;
    uint32_t merged[2]; /* two shores that count as one */
    lsh_straits straits;
    uint64_t *order;
    uint32_t *leaders; /* the sets of shores that have been joined */
    lsh_indices chosen;
} planner;

static bool is_shorter(const void *data, uint32_t first, uint32_t second) {
    const planner *plan = data;
    return lsh_strait_precedes(plan->mesh, &plan->straits.items[first],
                               &plan->straits.items[second]);
}

/* The bits of positive doubles are in the order of their values. */
static leash_status sort_straits(planner *plan) {
    plan->order = lsh_allocate(plan->context, plan->straits.count, sizeof *plan->order);
    if (!plan->order) {
        return LEASH_NO_MEMORY;
    }
    for (uint32_t i = 0; i < plan->straits.count; i++) {
        const lsh_strait *strait = &plan->straits.items[i];
        LSH_ASSERT(strait->length >= 0);
        uint64_t bits = 0;
        memcpy(&bits, &strait->length, sizeof bits);
        plan->order[i] =
            lsh_record((uint32_t)strait->last_resort << 31 | (uint32_t)(bits >> 32), i);
    }
    return lsh_sort_records(plan->context, plan->order, plan->straits.count,
                            &(lsh_tiebreak){is_shorter, plan});
}

static uint32_t leader_of(const planner *plan, uint32_t vertex) {
    return lsh_leader_of(plan->leaders, plan->mesh->vertices.items[vertex].shore);
}

static bool is_diagonal(const lsh_mesh *mesh, const lsh_strait *strait) {
    uint32_t half_edge =
        strait->fraction == 0 ? mesh->vertices.items[strait->vertex].out : LSH_NONE;
    while (half_edge != LSH_NONE && lsh_target_of(mesh, half_edge) != strait->edge) {
        half_edge = lsh_turn_left(mesh, half_edge);
    }
    return half_edge != LSH_NONE;
}

static leash_status choose(planner *plan, bool only_diagonals) {
    lsh_separate_sets(plan->leaders, plan->mesh->shores.count);
    lsh_join_sets(plan->leaders, plan->merged[0], plan->merged[1]);
    plan->chosen.count = 0;
    for (size_t i = 0; i < plan->straits.count; i++) {
        LSH_TRY(lsh_tick(plan->context, "choosing bridges", i, plan->straits.count));
        const lsh_strait *strait = &plan->straits.items[lsh_record_index(plan->order[i])];
        const uint32_t one = leader_of(plan, strait->vertex);
        const uint32_t other = leader_of(plan, strait->edge);
        if (one != other && (only_diagonals ? is_diagonal(plan->mesh, strait) : !strait->banned)) {
            lsh_join_sets(plan->leaders, one, other);
            LSH_TRY(LSH_PUSH(plan->context, &plan->chosen, lsh_record_index(plan->order[i])));
        }
    }
    return LEASH_OK;
}

static leash_status build_bridges(planner *plan, size_t wanted, lsh_mesh *cut) {
    leash_status status = LEASH_NOT_SIMPLE;
    for (int tries = 1; status == LEASH_NOT_SIMPLE && tries <= MOST_TRIES; tries++) {
        uint32_t culprit = 0;
        LSH_TRY(choose(plan, tries == MOST_TRIES));
        if (plan->chosen.count == wanted) {
            lsh_mesh_release(plan->context, cut);
            status = lsh_cut_slits(plan->context, plan->mesh, &plan->straits, &plan->chosen, cut,
                                   &culprit);
            plan->straits.items[culprit].banned = true;
        }
    }
    LSH_CHECK(plan->context, status != LEASH_NOT_SIMPLE);
    for (size_t i = 0; status == LEASH_OK && i < cut->vertices.count; i++) {
        uint32_t *edge = &cut->vertices.items[i].edge;
        *edge = *edge == LSH_NONE ? LSH_NONE : plan->mesh->vertices.items[*edge].edge;
    }
    return status;
}

uint32_t lsh_vertex_on_ring(const lsh_shores *shores, const lsh_mesh *mesh, uint32_t ring) {
    uint32_t vertex = 0;
    while (!lsh_edge_is_on(shores, mesh->vertices.items[vertex].edge, ring)) {
        vertex++;
        LSH_ASSERT(vertex < mesh->vertices.count); /* every ring has water beside it */
    }
    return vertex;
}

/* Makes the plan ready to choose from. Returns in `wanted` how many bridges it takes. */
static leash_status start_plan(const lsh_context *context, const lsh_shores *shores,
                               const lsh_bank_curves *banks, uint32_t kept, planner *plan,
                               size_t *wanted) {
    const lsh_mesh *mesh = &shores->mesh;
    const uint32_t outer = mesh->vertices.items[lsh_vertex_on_ring(shores, mesh, 0)].shore;
    *plan = (planner){context, mesh, .merged = {outer, kept == LSH_NONE ? outer : kept}};
    *wanted = mesh->shores.count - (plan->merged[1] == outer ? 1 : 2);
    if (*wanted == 0) {
        return LEASH_OK;
    }
    plan->leaders = lsh_allocate(context, mesh->shores.count, sizeof *plan->leaders);
    LSH_TRY(plan->leaders ? lsh_find_straits(context, mesh, banks, &plan->straits)
                          : LEASH_NO_MEMORY);
    return sort_straits(plan);
}

static void release_plan(const planner *plan) {
    lsh_release(plan->context, plan->leaders);
    lsh_release(plan->context, plan->straits.items);
    lsh_release(plan->context, plan->order);
    lsh_release(plan->context, plan->chosen.items);
}

leash_status lsh_bridge_shores(const lsh_context *context, const lsh_shores *shores,
                               const lsh_bank_curves *banks, uint32_t kept, lsh_mesh *cut) {
    *cut = (lsh_mesh){0};
    planner plan;
    size_t wanted = 0;
    leash_status status = start_plan(context, shores, banks, kept, &plan, &wanted);
    if (status == LEASH_OK && wanted > 0) {
        status = build_bridges(&plan, wanted, cut);
    }
    release_plan(&plan);
    return status;
}

/* ---- Outlines ----------------------------------------------------------------------------- */

leash_status lsh_outline_init(const lsh_context *context, const lsh_mesh *mesh, int orientation,
                              lsh_outline *outline) {
    LSH_ASSERT(mesh->shores.count == 1);
    const uint32_t count = (uint32_t)mesh->vertices.count;
    *outline =
        (lsh_outline){{lsh_allocate(context, count + 1, sizeof(leash_point)), count, orientation},
                      lsh_allocate(context, count, sizeof(uint32_t))};
    if (!outline->ring.points || !outline->edges) {
        return LEASH_NO_MEMORY;
    }
    for (uint32_t i = 0; i < count; i++) {
        const lsh_vertex *vertex = &mesh->vertices.items[i];
        outline->ring.points[orientation > 0 ? i : count - i] = vertex->point;
        outline->edges[orientation > 0 ? i : count - 1 - i] = vertex->edge;
    }
    outline->ring.points[orientation > 0 ? count : 0] = lsh_point_of(mesh, 0);
    return LEASH_OK;
}

void lsh_outline_release(const lsh_context *context, lsh_outline *outline) {
    lsh_release(context, outline->ring.points);
    lsh_release(context, outline->edges);
}

/* Islands that touch go together: with the place where they touch the outer shore, if they do, and
 * else with the first of them. */
static void mark_vertices(const lsh_shores *shores, const lsh_bank_curves *banks, const bool *rings,
                          bool *beyond) {
    const lsh_mesh *mesh = &shores->mesh;
    const lsh_vertex *vertices = mesh->vertices.items;
    for (uint32_t i = 0; i < mesh->vertices.count; i++) {
        const uint32_t first = lsh_shore_of(mesh, i).first;
        beyond[i] =
            i > first ? beyond[first] : rings && rings[lsh_ring_of_edge(shores, vertices[i].edge)];
    }
    const uint32_t start = lsh_vertex_on_ring(shores, mesh, 0);
    uint32_t vertex = start;
    do {
        const uint32_t before = vertex;
        vertex = lsh_vertex_after(mesh, vertex);
        const uint32_t edge =
            vertices[vertices[vertex].edge < banks->ring->count ? vertex : before].edge;
        beyond[vertex] = edge < banks->ring->count ? lsh_in_gap(banks, edge, vertices[vertex].point)
                                                   : beyond[before];
    } while (vertex != start);
}

leash_status lsh_bridge_islands(const lsh_context *context, const lsh_shores *shores,
                                const lsh_curve curves[2], const bool *beyond,
                                lsh_outline *outline) {
    *outline = (lsh_outline){0};
    bool *marks = lsh_allocate(context, shores->mesh.vertices.count, sizeof *marks);
    if (!marks) {
        return LEASH_NO_MEMORY;
    }
    const lsh_bank_curves banks = {shores->rings, {curves[0], curves[1]}, marks};
    mark_vertices(shores, &banks, beyond, marks);
    lsh_mesh cut;
    leash_status status = lsh_bridge_shores(context, shores, &banks, LSH_NONE, &cut);
    if (status == LEASH_OK) {
        status = lsh_outline_init(context, cut.vertices.count > 0 ? &cut : &shores->mesh,
                                  shores->rings->orientation, outline);
    }
    lsh_mesh_release(context, &cut);
    lsh_release(context, marks);
    return status;
}

leash_status lsh_plan_bridges(const lsh_context *context, const lsh_shores *shores,
                              const lsh_curve curves[2], uint32_t kept, lsh_straits *bridges) {
    bool *marks = lsh_allocate(context, shores->mesh.vertices.count, sizeof *marks);
    if (!marks) {
        return LEASH_NO_MEMORY;
    }
    const lsh_bank_curves banks = {shores->rings, {curves[0], curves[1]}, marks};
    if (kept == LSH_NONE) {
        mark_vertices(shores, &banks, NULL, marks);
    }
    planner plan;
    size_t wanted = 0;
    leash_status status =
        start_plan(context, shores, kept == LSH_NONE ? &banks : NULL, kept, &plan, &wanted);
    if (status == LEASH_OK && wanted > 0) {
        status = choose(&plan, false);
    }
    for (size_t i = 0; status == LEASH_OK && i < plan.chosen.count; i++) {
        status = LSH_PUSH(context, bridges, plan.straits.items[plan.chosen.items[i]]);
    }
    release_plan(&plan);
    lsh_release(context, marks);
    return status;
}
