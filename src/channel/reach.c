/* What lies behind a strip's walls, and how points of the mesh are named on a bank. */
#include "channel/reach.h"

#include "base/fork_join.h"
#include "channel/medial.h"

/* The pocket behind a wall is an arm if, for some point of it, the way across the mouth by that
 * point is longer than the straight way by more than the mouth's width, and by more than the
 * channel's radius. A creek is, a nick isn't, and nor is a corner of 60° or more. */
static bool is_mouth(const lsh_mesh *mesh, uint32_t wall, double radius) {
    const leash_point from = lsh_origin_point(mesh, wall);
    const leash_point to = lsh_target_point(mesh, wall);
    const double mouth = lsh_straight_distance(from, to);
    const double detour = (mouth + lsh_greater(mouth, radius)) * (1 + 0x1p-20);
    for (uint32_t vertex = lsh_origin_of(mesh, wall); vertex != lsh_target_of(mesh, wall);
         vertex = lsh_vertex_after(mesh, vertex)) {
        const leash_point point = lsh_point_of(mesh, vertex);
        if (lsh_straight_distance(from, point) + lsh_straight_distance(point, to) > detour) {
            return true;
        }
    }
    return false;
}

static leash_status note_arms(const lsh_context *context, void *data, size_t begin, size_t end) {
    const lsh_reach *reach = data;
    const lsh_strip *strip = &reach->strip;
    for (size_t cell = begin; cell < end; cell++) {
        const uint32_t triangle = strip->portals.items[cell].triangle;
        for (int hand = 0; hand < 2; hand++) {
            const uint32_t wall = lsh_cell_wall(strip, cell, (lsh_hand)hand);
            if (wall != LSH_NONE && lsh_twin(strip->mesh, wall) != LSH_NONE &&
                is_mouth(strip->mesh, wall, lsh_triangle_disc(strip->mesh, triangle).radius)) {
                reach->gates[wall] = LSH_GATE_NOTED;
            }
        }
    }
    return lsh_tick(context, "finding side arms", begin, strip->portals.count);
}

leash_status lsh_reach_finish(const lsh_context *context, const lsh_line_end ends[2],
                              lsh_reach *reach) {
    reach->capped[0] = ends[0].capped;
    reach->capped[1] = ends[1].capped;
    LSH_TRY(lsh_centerline_init(context, &reach->strip, ends, reach->closed, &reach->line));
    return lsh_fork_range(context, note_arms, reach, reach->strip.portals.count - 1);
}

void lsh_reach_release(const lsh_context *context, lsh_reach *reach) {
    lsh_release(context, reach->strip.portals.items);
    lsh_centerline_release(context, &reach->line);
}

/* The bank's number for the edge that leaves a vertex, or LSH_NONE. */
static uint32_t bank_edge(const lsh_reach *reach, lsh_hand hand, uint32_t vertex) {
    const lsh_mesh *mesh = reach->strip.mesh;
    const lsh_bank *bank = &reach->banks[hand];
    const lsh_vertex *own = &mesh->vertices.items[vertex];
    uint32_t offset = own->edge - bank->first; /* an earlier edge wraps round to a large one */
    if (!reach->ring) {
        offset = own->shore == mesh->vertices.items[bank->first].shore
                     ? lsh_edges_between(mesh, bank->first, vertex)
                     : LSH_NONE;
    }
    const bool point = lsh_same_site(bank->curve.low, bank->curve.high);
    return !point && offset < lsh_curve_legs(&bank->curve) ? bank->curve.low.edge + offset
                                                           : LSH_NONE;
}

bool lsh_bank_has_edge(const lsh_reach *reach, lsh_hand hand, uint32_t vertex) {
    return bank_edge(reach, hand, vertex) != LSH_NONE;
}

bool lsh_bank_site(const lsh_reach *reach, lsh_hand hand, const lsh_hit *hit, bool late,
                   lsh_site *site) {
    const lsh_mesh *mesh = reach->strip.mesh;
    const lsh_bank *bank = &reach->banks[hand];
    if (hit->vertex == LSH_NONE) {
        return false;
    }
    const bool at_vertex = hit->half_edge == LSH_NONE;
    uint32_t vertex = hit->vertex;
    if (at_vertex && !reach->ring && vertex == bank->first) {
        const bool round = bank->curve.high.edge == lsh_shore_of(mesh, vertex).count;
        *site = round && late == bank->curve.forward ? bank->curve.high : bank->curve.low;
        return true;
    }
    if (at_vertex && !lsh_bank_has_edge(reach, hand, vertex)) {
        vertex = lsh_vertex_before(mesh, vertex);
    }
    const uint32_t edge = bank_edge(reach, hand, vertex);
    if (edge == LSH_NONE) {
        return false;
    }
    leash_point ends[2] = {lsh_point_of(mesh, vertex),
                           lsh_point_of(mesh, lsh_vertex_after(mesh, vertex))};
    if (reach->ring) {
        ends[0] = reach->ring->points[lsh_roll_edge(reach->ring, edge)];
        ends[1] = reach->ring->points[lsh_roll_edge(reach->ring, edge) + 1];
    }
    *site = lsh_site_at(edge, lsh_nearest_fraction(hit->point, ends[0], ends[1]));
    if (lsh_site_before(*site, bank->curve.low)) {
        *site = bank->curve.low;
    }
    if (lsh_site_before(bank->curve.high, *site)) {
        *site = bank->curve.high;
    }
    return true;
}
