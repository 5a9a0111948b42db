/* What lies behind a strip's walls, and how points of the mesh are named on a bank. */
#include "channel/reach.h"

#include "channel/ends.h"

/* An end is abrupt, be it flat or round, if it lies within so many radii of its stop. */
static const double ABRUPT = 1.2;

/* A flat end is within 30° of square to the line, by its sine, and between these many radii long.
 * Otherwise it is a facet of a round end, or a part of a bank. */
static const double FLAT_SLANT = 0.5;
static const double SHORTEST_FLAT = 1;
static const double LONGEST_FLAT = 4;

static lsh_disc disc_of(const lsh_skeleton *skeleton, const lsh_strip *strip, size_t cell) {
    return skeleton->discs[strip->portals.items[cell].triangle];
}

/* What hangs from a cap is seen from its stop. Short of a branch, it is just a corner of the end,
 * however that flares. */
static leash_status note_arms(const lsh_context *context, const lsh_skeleton *skeleton,
                              const lsh_reach *reach) {
    const lsh_strip *strip = &reach->strip;
    const size_t cells = strip->portals.count - 1;
    const size_t first = reach->caps[0] < cells ? reach->caps[0] : cells - 1;
    const size_t last = reach->caps[1] < cells - first ? cells - 1 - reach->caps[1] : first;
    for (size_t cell = 0; cell < cells; cell++) {
        LSH_TRY(lsh_tick(context, "finding side arms", cell, cells));
        const lsh_disc fork = disc_of(skeleton, strip,
                                      cell < first  ? first
                                      : cell < last ? cell
                                                    : last);
        const lsh_standing least = first < cell && cell < last ? LSH_ARM : LSH_BRANCH;
        for (uint32_t side = 0; side < 3; side++) {
            const uint32_t wall = 3 * strip->portals.items[cell].triangle + side;
            const uint32_t child = lsh_child_behind(skeleton, wall);
            if (child != LSH_NONE && lsh_standing_of(skeleton, child, fork) >= least) {
                reach->gates[wall] = true;
            }
        }
    }
    return LEASH_OK;
}

static double width_of_end(const lsh_skeleton *skeleton, const lsh_middle *middle, size_t end) {
    const lsh_strip *strip = middle->strip;
    const size_t last = strip->portals.count - 1;
    if (middle->ends[end].kind != LSH_CAPPED) {
        return lsh_straight_distance(lsh_portal_point(strip, end * last, LSH_RIGHT_HAND),
                                     lsh_portal_point(strip, end * last, LSH_LEFT_HAND));
    }
    const lsh_disc stop =
        disc_of(skeleton, strip, end == 0 ? middle->caps[0] : last - 1 - middle->caps[1]);
    const double ahead = lsh_straight_distance(stop.centre, middle->ends[end].point);
    return ahead <= ABRUPT * stop.radius ? 2 * stop.radius : 0;
}

leash_status lsh_reach_finish(const lsh_context *context, const lsh_skeleton *skeleton,
                              const lsh_line_end ends[2], lsh_reach *reach) {
    lsh_middle middle = {
        &reach->strip, skeleton, reach->gates, {ends[0], ends[1]}, .closed = reach->closed};
    lsh_find_caps(&middle);
    reach->open = skeleton->open;
    for (size_t end = 0; end < 2; end++) {
        reach->capped[end] = ends[end].kind == LSH_CAPPED;
        reach->caps[end] = middle.caps[end];
        reach->end_widths[end] = width_of_end(skeleton, &middle, end);
    }
    LSH_TRY(note_arms(context, skeleton, reach));
    return lsh_centerline_init(context, &middle, &reach->line);
}

bool lsh_find_flat_end(const lsh_reach *reach, int end, lsh_hit corners[2], lsh_site sites[2]) {
    const lsh_mesh *mesh = reach->strip.mesh;
    const lsh_samples *line = &reach->line.vertices;
    const lsh_sample *tip = &line->items[(size_t)end * (line->count - 1)];
    const lsh_portal *portal =
        &reach->strip.portals.items[(size_t)end * (reach->strip.portals.count - 1)];
    const lsh_shore_point middle = {portal->ends[end == 0], tip->point};
    for (int hand = 0; hand < 2; hand++) {
        const bool onward = (hand == LSH_RIGHT_HAND) == (end == 0);
        const lsh_shore_point corner = lsh_straight_from(mesh, middle, onward, lsh_graze(mesh));
        corners[hand] = (lsh_hit){corner.vertex, LSH_NONE, corner.point, corner.point};
        if (lsh_same_point(corner.point, tip->point) ||
            !lsh_bank_site(reach, (lsh_hand)hand, &corners[hand], &sites[hand])) {
            return false;
        }
    }
    const leash_point across = lsh_offset(corners[0].point, corners[1].point);
    const double radii = lsh_length(across) / tip->radius;
    return radii > SHORTEST_FLAT && radii < LONGEST_FLAT &&
           fabs(lsh_dot(lsh_unit(across), tip->tangent)) < FLAT_SLANT &&
           lsh_segment_distance(tip->point, corners[0].point, corners[1].point) <= lsh_graze(mesh);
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

bool lsh_bank_site(const lsh_reach *reach, lsh_hand hand, const lsh_hit *hit, lsh_site *site) {
    const lsh_mesh *mesh = reach->strip.mesh;
    const lsh_bank *bank = &reach->banks[hand];
    if (hit->vertex == LSH_NONE) {
        return false;
    }
    const bool at_vertex = hit->half_edge == LSH_NONE;
    uint32_t vertex = hit->vertex;
    if (at_vertex && !reach->ring && vertex == bank->first) { /* that may be all of the bank */
        *site = bank->curve.low;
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
