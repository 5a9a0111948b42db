/* A slit is a ring of two edges. The mesh puts it in its place among all that meets at its ends. */
#include "islands/slits.h"

#include "base/sort.h"

static double within_limits(double coordinate) {
    return fabs(coordinate) < LEASH_MIN_COORDINATE ? 0 : coordinate;
}

/* A foot that rounding cannot tell from a vertex is that vertex. If it is the strait's own, the
 * edge is bent to touch it. */
leash_point lsh_foot_of(const lsh_mesh *mesh, const lsh_strait *strait) {
    const leash_point from = lsh_point_of(mesh, strait->edge);
    if (strait->fraction == 0) {
        return from;
    }
    const leash_point to = lsh_point_of(mesh, lsh_vertex_after(mesh, strait->edge));
    const leash_point foot = lsh_point_between(from, to, strait->fraction);
    const leash_point vertices[3] = {from, to, lsh_point_of(mesh, strait->vertex)};
    for (int i = 0; i < 3; i++) {
        if (lsh_straight_distance(foot, vertices[i]) <= lsh_blur(from, to)) {
            return vertices[i];
        }
    }
    const leash_point wet = lsh_nudge_left(foot, from, to);
    return (leash_point){within_limits(wet.x), within_limits(wet.y)};
}

/* One of the edges that are meshed. */
typedef struct piece {
    uint32_t start;  /* among the points */
    uint32_t origin; /* what lsh_cut_slits gives as `edge` */
    bool wet;
} piece;

typedef struct cutter {
    const lsh_context *context;
    const lsh_mesh *mesh;
    const lsh_straits *straits;
    const lsh_indices *chosen;
    uint64_t *feet; /* the chosen straits, in the order of their feet along the shores */
    lsh_ring *rings;
    size_t ring_count;
    leash_point *points;
    piece *pieces;
    size_t edges;
} cutter;

static bool foot_precedes(const void *data, uint32_t first, uint32_t second) {
    const lsh_strait *straits = data;
    return straits[first].fraction < straits[second].fraction;
}

static lsh_ring *open_ring(cutter *cut) {
    lsh_ring *ring = &cut->rings[cut->ring_count];
    *ring = (lsh_ring){&cut->points[cut->edges + cut->ring_count++], 0, 1};
    return ring;
}

static void add_edge(cutter *cut, lsh_ring *ring, leash_point from, leash_point to,
                     uint32_t origin) {
    if (!lsh_same_point(from, to)) {
        cut->pieces[cut->edges++] =
            (piece){(uint32_t)(ring->points - cut->points) + ring->count, origin, false};
        ring->points[ring->count++] = from;
        ring->points[ring->count] = to;
    }
}

static void list_shores(cutter *cut) {
    const lsh_mesh *mesh = cut->mesh;
    const uint64_t *foot = cut->feet;
    for (size_t i = 0; i < mesh->shores.count; i++) {
        const lsh_shore shore = mesh->shores.items[i];
        lsh_ring *ring = open_ring(cut);
        for (uint32_t vertex = shore.first; vertex < shore.first + shore.count; vertex++) {
            leash_point from = lsh_point_of(mesh, vertex);
            for (; foot < cut->feet + cut->chosen->count && lsh_record_key(*foot) == vertex;
                 foot++) {
                const leash_point to =
                    lsh_foot_of(mesh, &cut->straits->items[lsh_record_index(*foot)]);
                add_edge(cut, ring, from, to, vertex);
                from = to;
            }
            add_edge(cut, ring, from, lsh_point_of(mesh, lsh_vertex_after(mesh, vertex)), vertex);
        }
    }
    LSH_ASSERT(foot == cut->feet + cut->chosen->count);
}

static void list_slits(cutter *cut) {
    for (size_t i = 0; i < cut->chosen->count; i++) {
        const lsh_strait *strait = &cut->straits->items[cut->chosen->items[i]];
        const leash_point head = lsh_point_of(cut->mesh, strait->vertex);
        const leash_point foot = lsh_foot_of(cut->mesh, strait);
        if (!lsh_same_point(head, foot)) {
            lsh_ring *ring = open_ring(cut);
            add_edge(cut, ring, head, foot, LSH_NONE);
            add_edge(cut, ring, foot, head, LSH_NONE);
        }
    }
}

/* The chosen strait that passes nearest to a fault, or whose foot has bent an edge that does. The
 * later of two is the longer. */
static uint32_t culprit_at(const cutter *cut, leash_point fault) {
    const lsh_mesh *mesh = cut->mesh;
    uint32_t culprit = 0;
    double nearest = INFINITY;
    for (size_t i = 0; i < cut->chosen->count; i++) {
        const lsh_strait *strait = &cut->straits->items[cut->chosen->items[i]];
        double away = lsh_segment_distance(fault, lsh_point_of(mesh, strait->vertex),
                                           lsh_foot_of(mesh, strait));
        if (strait->fraction > 0) {
            const leash_point next = lsh_point_of(mesh, lsh_vertex_after(mesh, strait->edge));
            away = lsh_lesser(away,
                              lsh_segment_distance(fault, lsh_point_of(mesh, strait->edge), next));
        }
        if (away <= nearest + mesh->blur) {
            nearest = lsh_lesser(nearest, away);
            culprit = cut->chosen->items[i];
        }
    }
    return culprit;
}

/* A slit that only grazes a shore crosses nothing. But if it runs along it or over land, some piece
 * has no water at its start; and if it touches it, the water falls apart, and its smallest shore is
 * the likeliest to show where. */
static bool is_spoilt(const cutter *cut, const lsh_mesh *fresh, leash_point *place) {
    for (size_t i = 0; i < fresh->vertices.count; i++) {
        piece *own = &cut->pieces[fresh->vertices.items[i].edge];
        own->wet |= lsh_same_point(cut->points[own->start], fresh->vertices.items[i].point);
    }
    for (size_t i = cut->edges; i-- > 0;) {
        if (!cut->pieces[i].wet) {
            *place = cut->points[cut->pieces[i].start];
            return true;
        }
    }
    uint32_t fewest = UINT32_MAX;
    for (size_t i = 0; i < fresh->shores.count; i++) {
        if (fresh->shores.items[i].count < fewest) {
            fewest = fresh->shores.items[i].count;
            *place = lsh_point_of(fresh, fresh->shores.items[i].first);
        }
    }
    /* Euler's formula, for one piece of water. */
    const size_t shores = cut->mesh->shores.count - cut->chosen->count;
    return fresh->shores.count != shores ||
           fresh->half_edges.count / 3 + 4 != fresh->vertices.count + 2 * shores;
}

static leash_status mesh_slits(cutter *cut, lsh_mesh *fresh, uint32_t *culprit) {
    for (size_t i = 0; i < cut->chosen->count; i++) {
        const uint32_t strait = cut->chosen->items[i];
        cut->feet[i] = lsh_record(cut->straits->items[strait].edge, strait);
    }
    LSH_TRY(lsh_sort_records(cut->context, cut->feet, cut->chosen->count,
                             &(lsh_tiebreak){foot_precedes, cut->straits->items}));
    list_shores(cut);
    list_slits(cut);
    lsh_crossing fault = {0};
    const leash_status status =
        lsh_mesh_create(cut->context, cut->rings, cut->ring_count, fresh, &fault);
    if (status == LEASH_NOT_SIMPLE || (status == LEASH_OK && is_spoilt(cut, fresh, &fault.point))) {
        *culprit = culprit_at(cut, fault.point);
        return LEASH_NOT_SIMPLE;
    }
    for (size_t i = 0; status == LEASH_OK && i < fresh->vertices.count; i++) {
        fresh->vertices.items[i].edge = cut->pieces[fresh->vertices.items[i].edge].origin;
    }
    return status;
}

leash_status lsh_cut_slits(const lsh_context *context, const lsh_mesh *mesh,
                           const lsh_straits *straits, const lsh_indices *chosen, lsh_mesh *cut,
                           uint32_t *culprit) {
    *cut = (lsh_mesh){0};
    LSH_ASSERT(chosen->count < mesh->shores.count); /* each slit joins two shores into one */
    const size_t rings = mesh->shores.count + chosen->count;
    const size_t edges = mesh->vertices.count + 3 * chosen->count;
    cutter work = {.context = context,
                   .mesh = mesh,
                   .straits = straits,
                   .chosen = chosen,
                   .feet = lsh_allocate(context, chosen->count, sizeof(uint64_t)),
                   .rings = lsh_allocate(context, rings, sizeof(lsh_ring)),
                   .points = lsh_allocate(context, edges + rings, sizeof(leash_point)),
                   .pieces = lsh_allocate(context, edges, sizeof(piece))};
    const leash_status status = work.feet && work.rings && work.points && work.pieces
                                    ? mesh_slits(&work, cut, culprit)
                                    : LEASH_NO_MEMORY;
    lsh_release(context, work.feet);
    lsh_release(context, work.rings);
    lsh_release(context, work.points);
    lsh_release(context, work.pieces);
    return status;
}
