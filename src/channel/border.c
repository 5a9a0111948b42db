/* Where a leash runs along a curve the border has no width, and where it touches one it cuts off a
 * pocket. The mesh sorts that out, by winding numbers. */
#include "channel/border.h"

#include <string.h>

/* Each part of the border is appended without its last point. */
static leash_status append_curve(lsh_border *build, lsh_color color) {
    const lsh_ring *ring = build->channel->source.ring;
    lsh_bank *bank = &build->channel->reach.banks[lsh_hand_of(build->channel, color)];
    const uint32_t legs = lsh_curve_legs(&bank->curve);
    lsh_points *border = &build->points;
    bank->first = (uint32_t)border->count;
    LSH_TRY(LSH_RESERVE(build->context, border, border->count + legs));
    border->items[border->count++] = lsh_wet_point(ring, bank->curve.low);
    for (uint32_t i = 1; i < legs; i++) {
        border->items[border->count++] =
            ring->points[lsh_roll_edge(ring, bank->curve.low.edge + i)];
    }
    return LEASH_OK;
}

/* The border goes from red to blue at the end, and back at the start. */
static leash_status append_leash(lsh_border *build, int end) {
    const lsh_points *leash = &build->leashes[end];
    const bool forward = (lsh_hand_of(build->channel, LSH_RED) == LSH_RIGHT_HAND) == (end == 1);
    build->leash_edges[end] = (uint32_t)build->points.count;
    for (size_t i = 0; i + 1 < leash->count; i++) {
        LSH_TRY(LSH_PUSH(build->context, &build->points,
                         leash->items[forward ? i : leash->count - 1 - i]));
    }
    return LEASH_OK;
}

/* A leash that runs along an edge passes behind the rounded point of any curve's end on it. It must
 * go through that point, or the border would cross itself. */
static leash_status pass_through(const lsh_context *context, lsh_points *leash, leash_point point) {
    for (size_t i = 1; i < leash->count; i++) {
        const leash_point from = leash->items[i - 1];
        const leash_point to = leash->items[i];
        if (lsh_orientation(from, to, point) != 0 &&
            lsh_segment_distance(point, from, to) <= lsh_blur(from, to)) {
            LSH_TRY(LSH_RESERVE(context, leash, leash->count + 1));
            memmove(&leash->items[i + 1], &leash->items[i], (leash->count++ - i) * sizeof point);
            leash->items[i] = point;
            break;
        }
    }
    return LEASH_OK;
}

/* The border's number for an edge of the ring. An edge on which the curves meet goes by its first
 * part. */
static uint32_t border_edge(const lsh_border *build, uint32_t edge) {
    const lsh_channel *channel = build->channel;
    const lsh_bank *red = &channel->reach.banks[lsh_hand_of(channel, LSH_RED)];
    const lsh_bank *blue = &channel->reach.banks[lsh_hand_of(channel, LSH_BLUE)];
    while (edge < red->curve.low.edge + (red->curve.low.fraction > 0)) {
        edge += channel->source.ring->count;
    }
    if (edge - red->curve.low.edge < lsh_curve_legs(&red->curve)) {
        return edge - red->curve.low.edge;
    }
    if (edge < blue->curve.low.edge) {
        return build->leash_edges[1];
    }
    const uint32_t leg = edge - blue->curve.low.edge;
    return leg < lsh_curve_legs(&blue->curve) ? blue->first + leg : build->leash_edges[0];
}

/* A border that is the ring itself takes a copy of the ring's mesh. Its edges get the border's
 * numbers, and a vertex is added wherever the two curves meet inside an edge. */
static leash_status adapt_mesh(lsh_border *build, bool *done) {
    lsh_channel *channel = build->channel;
    const lsh_ring *ring = channel->source.ring;
    lsh_mesh *mesh = &channel->mesh;
    LSH_TRY(lsh_mesh_copy(build->context, channel->source.mesh, mesh));
    uint32_t splits[2] = {LSH_NONE, LSH_NONE};
    for (uint32_t i = 0; i < mesh->vertices.count; i++) {
        lsh_vertex *vertex = &mesh->vertices.items[i];
        for (int end = 0; end < 2; end++) {
            const lsh_site site = build->ends[end][0];
            splits[end] = site.fraction > 0 && vertex->edge == lsh_roll_edge(ring, site.edge)
                              ? i
                              : splits[end];
        }
        vertex->edge = border_edge(build, vertex->edge);
    }
    *done = splits[0] != splits[1] || splits[0] == LSH_NONE;
    for (int end = 0; end < 2 && *done; end++) {
        if (splits[end] != LSH_NONE) {
            lsh_vertex added = mesh->vertices.items[splits[end]];
            added.point = build->leashes[end].items[0];
            /* The part that comes later in the ring is the first edge of red, or of blue. */
            lsh_vertex *later = ring->orientation > 0 ? &added : &mesh->vertices.items[splits[end]];
            later->edge = end == 0 ? 0 : build->leash_edges[1] + 1;
            LSH_TRY(lsh_mesh_split_shore(build->context, mesh, splits[end], added, done));
        }
    }
    return LEASH_OK;
}

static leash_status mesh_border(lsh_border *build) {
    lsh_channel *channel = build->channel;
    build->points.count = 0;
    for (int end = 0; end < 2; end++) {
        for (int hand = 0; hand < 2; hand++) {
            const lsh_curve *curve = &channel->reach.banks[hand].curve;
            build->ends[end][hand] = curve->forward == (end == 0) ? curve->low : curve->high;
        }
        LSH_TRY(lsh_sound_path(build->context, channel->source.ring, build->cursor,
                               build->ends[end], &build->leashes[end]));
    }
    for (int i = 0; i < 4; i++) {
        const lsh_site site = build->ends[1 - i / 2][i % 2];
        if (site.fraction > 0) {
            LSH_TRY(pass_through(build->context, &build->leashes[i / 2],
                                 lsh_wet_point(channel->source.ring, site)));
        }
    }
    LSH_TRY(append_curve(build, LSH_RED));
    LSH_TRY(append_leash(build, 1));
    LSH_TRY(append_curve(build, LSH_BLUE));
    LSH_TRY(append_leash(build, 0));
    if (channel->source.mesh) {
        bool done = false;
        LSH_TRY(adapt_mesh(build, &done));
        if (done) {
            return LEASH_OK;
        }
        lsh_mesh_release(build->context, &channel->mesh);
    }
    const lsh_ring border = {build->points.items, (uint32_t)build->points.count,
                             channel->source.ring->orientation};
    lsh_crossing fault;
    return lsh_mesh_create(build->context, &border, 1, &channel->mesh, &fault);
}

/* Moves those of a curve's ends that lie inside an edge into the curve, by so many roundings. */
static void draw_in(const lsh_ring *ring, double blurs, lsh_curve *curve) {
    curve->low = lsh_shifted_site(ring, curve->low, blurs);
    curve->high = lsh_shifted_site(ring, curve->high, -blurs);
    if (lsh_site_before(curve->high, curve->low)) {
        curve->high = curve->low;
    }
}

/* A curve's end inside an edge is rounded, and that can put a leash that grazes a corner on land.
 * The ends then move into their curves, until none does, by 10^-10 of their coordinates at most. */
leash_status lsh_mesh_border(lsh_border *build) {
    enum { MOST_BLURS = 1 << 16 };
    lsh_channel *channel = build->channel;
    LSH_TRY(lsh_cursor_create(build->context, channel->source.geodesic, &build->cursor));
    leash_status status = mesh_border(build);
    for (int blurs = 16; status == LEASH_NOT_SIMPLE && blurs <= MOST_BLURS; blurs *= 16) {
        for (int hand = 0; hand < 2; hand++) {
            draw_in(channel->source.ring, blurs, &channel->reach.banks[hand].curve);
        }
        lsh_mesh_release(build->context, &channel->mesh);
        status = mesh_border(build);
    }
    if (status == LEASH_NOT_SIMPLE) {
        const leash_point start = build->leashes[0].items[0];
        return LSH_FAIL(
            build->context, LEASH_LIMIT,
            "the curves that start at (%.15g, %.15g) end inside an edge where the water "
            "is thinner than its coordinates can tell: end them in vertices",
            start.x, start.y);
    }
    LSH_TRY(status);
    uint32_t whole[2] = {LSH_NONE, LSH_NONE};
    for (int end = 0; end < 2; end++) {
        if (build->leashes[end].count == 2) {
            whole[end] = build->leash_edges[end];
        }
    }
    return lsh_mesh_refine(build->context, &channel->mesh, whole);
}

bool lsh_border_is_ring(const lsh_ring *ring, const lsh_metric *metric) {
    const lsh_curve *red = &metric->tracks[LSH_RED].curve;
    const lsh_curve *blue = &metric->tracks[LSH_BLUE].curve;
    const lsh_site gaps[2][2] = {{red->high, blue->low},
                                 {blue->high, {red->low.edge + ring->count, red->low.fraction}}};
    for (int i = 0; i < 2; i++) {
        const bool one_edge = gaps[i][0].fraction == 0 &&
                              lsh_same_site(gaps[i][1], (lsh_site){gaps[i][0].edge + 1, 0});
        if (!one_edge && !lsh_same_site(gaps[i][0], gaps[i][1])) {
            return false;
        }
    }
    return !lsh_same_site(red->low, red->high) && !lsh_same_site(blue->low, blue->high);
}

void lsh_border_release(lsh_border *border) {
    lsh_cursor_destroy(border->context, border->cursor);
    lsh_release(border->context, border->leashes[0].items);
    lsh_release(border->context, border->leashes[1].items);
    lsh_release(border->context, border->points.items);
}
