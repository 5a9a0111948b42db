/* The sides come from the very bridges that the centreline takes, so the two can't disagree. */
#include "network/water.h"

#include "base/sets.h"
#include "islands/bridges.h"

static double area_within(const lsh_ring *ring) {
    const lsh_draft draft = lsh_draft_of(ring->points, ring->count, LEASH_PART_RING, true);
    return fabs(lsh_draft_area(&draft, ring->points[0]));
}

/* Simple rings that may only touch each other come out of lsh_shores_init as they went in. */
static leash_status keep_some(const lsh_context *context, lsh_water *water, lsh_ring *rings) {
    const lsh_shores *all = &water->polygon->holes->shores;
    size_t count = 0;
    for (uint32_t i = 0; i < all->count; i++) {
        for (uint32_t edge = 0; water->counts[i] && edge < all->rings[i].count; edge++) {
            LSH_TRY(LSH_PUSH(context, &water->edges, lsh_first_edge(all, i) + edge));
        }
        rings[count] = all->rings[i];
        count += water->counts[i];
    }
    lsh_flaw flaw;
    LSH_TRY(lsh_shores_init(context, rings, count, &water->fewer, &flaw));
    LSH_CHECK(context, lsh_first_edge(&water->fewer, water->fewer.count) == water->edges.count);
    water->shores = &water->fewer;
    return LEASH_OK;
}

leash_status lsh_water_init(const lsh_context *context, const leash_polygon *polygon,
                            double min_island, lsh_water *water) {
    *water = (lsh_water){.polygon = polygon};
    const lsh_holes *holes = polygon->holes;
    if (!holes) {
        return LEASH_OK;
    }
    const lsh_shores *all = &holes->shores;
    water->counts = lsh_allocate(context, all->count, sizeof *water->counts);
    if (!water->counts) {
        return LEASH_NO_MEMORY;
    }
    uint32_t count = 0;
    for (uint32_t i = 0; i < all->count; i++) {
        water->counts[i] = i == 0 || (context->options.holes != LEASH_HOLES_FILL &&
                                      area_within(&all->rings[i]) >= min_island);
        water->infield =
            holes->is_track && i == holes->infield && water->counts[i] ? count : water->infield;
        count += water->counts[i];
    }
    if (count == all->count) {
        water->shores = all;
        return LEASH_OK;
    }
    LSH_TRY(lsh_land_init(context, all, &water->land));
    water->land.left_out = water->counts;
    if (count == 1) {
        return LEASH_OK;
    }
    lsh_ring *rings = lsh_allocate(context, count + 1, sizeof *rings);
    const leash_status status = rings ? keep_some(context, water, rings) : LEASH_NO_MEMORY;
    lsh_release(context, rings);
    return status;
}

void lsh_water_release(const lsh_context *context, lsh_water *water) {
    lsh_shores_release(context, &water->fewer);
    lsh_land_release(context, &water->land);
    lsh_release(context, water->edges.items);
    lsh_release(context, water->counts);
}

lsh_site lsh_site_in_polygon(const lsh_water *water, uint32_t edge, leash_point point) {
    const leash_point *ends =
        water->shores ? &water->shores->points[edge + lsh_ring_of_edge(water->shores, edge)]
                      : &water->polygon->ring.points[edge];
    return (lsh_site){water->edges.count > 0 ? water->edges.items[edge] : edge,
                      lsh_nearest_fraction(point, ends[0], ends[1])};
}

/* ---- Sides -------------------------------------------------------------------------------- */

/* The first two sets of land, which lead whatever joins them. Then come the shores. */
enum { LEFT, RIGHT, FIRST_SHORE };

/* How far on round its shore a point is from the start of another's edge, in edges. */
static double edges_on(const lsh_mesh *mesh, uint32_t from, lsh_shore_point to) {
    return lsh_edges_between(mesh, from, to.vertex) +
           lsh_nearest_fraction(to.point, lsh_point_of(mesh, to.vertex),
                                lsh_point_of(mesh, lsh_vertex_after(mesh, to.vertex)));
}

/* How the shores of a mesh are shared out between the sides. */
typedef struct parting {
    const lsh_mesh *mesh;
    uint32_t outer;
    uint32_t infield; /* or LSH_NONE, and then the outer shore is on the right between two ends */
    lsh_shore_point ends[2];
} parting;

static uint32_t land_at(const parting *part, lsh_shore_point point) {
    const lsh_mesh *mesh = part->mesh;
    const uint32_t shore = mesh->vertices.items[point.vertex].shore;
    if (shore != part->outer) {
        return shore == part->infield ? LEFT : FIRST_SHORE + shore;
    }
    if (part->infield != LSH_NONE) {
        return RIGHT;
    }
    const double start = edges_on(mesh, part->ends[0].vertex, part->ends[0]);
    const double end = edges_on(mesh, part->ends[0].vertex, part->ends[1]);
    const double own = edges_on(mesh, part->ends[0].vertex, point);
    return (start < end ? start < own && own <= end : start < own || own <= end) ? RIGHT : LEFT;
}

static uint32_t shore_of_ring(const lsh_shores *shores, const lsh_mesh *mesh, uint32_t ring) {
    return mesh->vertices.items[lsh_vertex_on_ring(shores, mesh, ring)].shore;
}

/* Red, and then blue within a lap of it, each in the ring's order. */
static void unroll(const lsh_ring *ring, const lsh_banks *banks, lsh_curve curves[2]) {
    lsh_site sites[4] = {banks->sites[0][0], banks->sites[0][1], banks->sites[1][1],
                         banks->sites[1][0]};
    for (int i = 1; i < 4; i++) {
        while (lsh_site_before(sites[i], sites[i - 1])) {
            sites[i].edge += ring->count;
        }
    }
    curves[0] = (lsh_curve){sites[0], sites[1], true};
    curves[1] = (lsh_curve){sites[2], sites[3], false};
}

/* Sets `right` for each of the shores' rings, but for those that touch the outer one. */
static leash_status side_islands(const lsh_context *context, const lsh_water *water,
                                 const lsh_banks *banks, uint32_t *leaders, bool *right) {
    const lsh_shores *shores = water->shores;
    const lsh_mesh *mesh = &shores->mesh;
    parting part = {mesh, shore_of_ring(shores, mesh, 0),
                    .infield = banks ? LSH_NONE : shore_of_ring(shores, mesh, water->infield)};
    lsh_curve curves[2] = {0};
    if (banks) {
        part.ends[0] = lsh_shore_point_at(shores->rings, mesh, banks->middles[0]);
        part.ends[1] = lsh_shore_point_at(shores->rings, mesh, banks->middles[1]);
        unroll(shores->rings, banks, curves);
    }
    lsh_straits bridges = {0};
    const leash_status status = lsh_plan_bridges(context, shores, curves, part.infield, &bridges);
    lsh_separate_sets(leaders, FIRST_SHORE + mesh->shores.count);
    for (size_t i = 0; i < bridges.count; i++) {
        const lsh_strait *bridge = &bridges.items[i];
        const leash_point foot = lsh_point_between(
            lsh_point_of(mesh, bridge->edge),
            lsh_point_of(mesh, lsh_vertex_after(mesh, bridge->edge)), bridge->fraction);
        (void)lsh_join_sets(
            leaders,
            land_at(&part, (lsh_shore_point){bridge->vertex, lsh_point_of(mesh, bridge->vertex)}),
            land_at(&part, (lsh_shore_point){bridge->edge, foot}));
    }
    for (size_t i = 0; i < mesh->shores.count; i++) {
        const lsh_shore shore = mesh->shores.items[i];
        const uint32_t land =
            land_at(&part, (lsh_shore_point){shore.first, lsh_point_of(mesh, shore.first)});
        for (uint32_t vertex = shore.first; vertex < shore.first + shore.count; vertex++) {
            right[lsh_ring_of_edge(shores, mesh->vertices.items[vertex].edge)] =
                lsh_leader_of(leaders, land) == RIGHT;
        }
    }
    lsh_release(context, bridges.items);
    return status;
}

leash_status lsh_find_sides(const lsh_context *context, const lsh_water *water,
                            const lsh_mesh *mesh, const lsh_banks *banks,
                            const lsh_shore_point ends[2], bool *right) {
    const lsh_shores *shores = water->shores;
    if (mesh->shores.count > 1) {
        uint32_t *leaders =
            lsh_allocate(context, FIRST_SHORE + mesh->shores.count, sizeof *leaders);
        bool *rings = lsh_allocate(context, shores->count, sizeof *rings);
        const leash_status status = leaders && rings
                                        ? side_islands(context, water, banks, leaders, rings)
                                        : LEASH_NO_MEMORY;
        for (size_t i = 0; status == LEASH_OK && i < mesh->vertices.count; i++) {
            right[i] = rings[lsh_ring_of_edge(shores, mesh->vertices.items[i].edge)];
        }
        lsh_release(context, leaders);
        lsh_release(context, rings);
        LSH_TRY(status);
    }
    if (banks) {
        const lsh_shore outer = lsh_shore_of(mesh, ends[0].vertex);
        const uint32_t length = lsh_edges_between(mesh, ends[0].vertex, ends[1].vertex);
        for (uint32_t i = outer.first; i < outer.first + outer.count; i++) {
            right[i] = i != ends[0].vertex && lsh_edges_between(mesh, ends[0].vertex, i) <= length;
        }
    }
    return LEASH_OK;
}
