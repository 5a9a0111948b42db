/* The channel is the piece of its border's mesh that both leashes border. Its line runs from the
 * middle of one to the middle of the other. */
#include "channel/channel.h"

#include "channel/border.h"
#include "geometry/polyline.h"

static bool is_leash_edge(const lsh_border *build, int end, uint32_t vertex) {
    const uint32_t edge = build->channel->mesh.vertices.items[vertex].edge;
    return edge - build->leash_edges[end] < build->leashes[end].count - 1;
}

static double edge_length(const lsh_mesh *mesh, uint32_t vertex) {
    return lsh_straight_distance(lsh_point_of(mesh, vertex),
                                 lsh_point_of(mesh, lsh_vertex_after(mesh, vertex)));
}

/* The middle of the run of a leash's edges that begins at a vertex. */
static lsh_line_end middle_of_run(const lsh_border *build, int end, lsh_terminal *terminal) {
    const lsh_mesh *mesh = &build->channel->mesh;
    uint32_t edges = 0;
    double left = 0;
    for (uint32_t i = terminal->vertex; is_leash_edge(build, end, i);
         i = lsh_vertex_after(mesh, i)) {
        left += edge_length(mesh, i) / 2;
        edges++;
    }
    const double rounding = lsh_graze(mesh) + 0x1p-40 * left;
    while (left > edge_length(mesh, terminal->vertex) - rounding && left > rounding && edges > 1) {
        left -= edge_length(mesh, terminal->vertex);
        terminal->vertex = lsh_vertex_after(mesh, terminal->vertex);
    }
    const leash_point from = lsh_point_of(mesh, terminal->vertex);
    const leash_point to = lsh_point_of(mesh, lsh_vertex_after(mesh, terminal->vertex));
    terminal->edge = edges == 1 || left > rounding;
    if (!terminal->edge) {
        return (lsh_line_end){from, LSH_CAPPED};
    }
    const double fraction = edges == 1 ? 0.5 : left / lsh_straight_distance(from, to);
    return (lsh_line_end){lsh_nudge_left(lsh_point_between(from, to, fraction), from, to),
                          edges > 1 ? LSH_CAPPED : LSH_CUT};
}

/* Where the line ends on one shore: in the middle of the leash, or where the curves meet. */
static bool find_end(const lsh_border *build, int end, lsh_shore shore, lsh_terminal *terminal,
                     lsh_line_end *found) {
    const lsh_mesh *mesh = &build->channel->mesh;
    const lsh_reach *reach = &build->channel->reach;
    const bool shared = lsh_path_length(&build->leashes[end]) == 0;
    const uint32_t edges = (uint32_t)build->points.count;
    for (uint32_t vertex = shore.first; vertex < shore.first + shore.count; vertex++) {
        const uint32_t before = lsh_vertex_before(mesh, vertex);
        *terminal = (lsh_terminal){vertex, false};
        if (!shared && is_leash_edge(build, end, vertex) && !is_leash_edge(build, end, before)) {
            *found = middle_of_run(build, end, terminal);
            return true;
        }
        if (shared && lsh_same_point(lsh_point_of(mesh, vertex), build->leashes[end].items[0])) {
            /* On a slit, other vertices have the same point. This one's edges lie on either side of
             * the leash's in the border. */
            const uint32_t first =
                mesh->vertices.items[reach->ring->orientation > 0 ? before : vertex].edge;
            const uint32_t second =
                mesh->vertices.items[reach->ring->orientation > 0 ? vertex : before].edge;
            if ((build->leash_edges[end] + edges - first) % edges <=
                (second + edges - first) % edges) {
                *found = (lsh_line_end){lsh_point_of(mesh, vertex), LSH_CAPPED};
                /* If the other leash ends here too, the water is swept round this vertex. */
                if (is_leash_edge(build, 1 - end, vertex) !=
                    is_leash_edge(build, 1 - end, before)) {
                    *terminal = (lsh_terminal){
                        is_leash_edge(build, 1 - end, vertex) ? before : vertex, true};
                }
                return true;
            }
        }
    }
    return false;
}

/* Where the curves meet inside a flat end, the first section spans that end. */
static leash_status span_flat_end(lsh_border *build, int end, leash_point point) {
    lsh_reach *reach = &build->channel->reach;
    lsh_hit corners[2];
    lsh_site sites[2];
    if (lsh_find_flat_end(reach, end, corners, sites)) {
        LSH_TRY(lsh_sound_path(build->context, reach->ring, build->cursor, sites, &build->points));
        reach->spans[end] =
            lsh_leash_section(build->context->options.metric, sites, &build->points, point);
    }
    return LEASH_OK;
}

static leash_status draw_line(const lsh_context *context, const lsh_line_end ends[2],
                              lsh_reach *reach) {
    lsh_skeleton skeleton;
    leash_status status = lsh_skeleton_init(context, reach->strip.mesh, &skeleton);
    skeleton.open = reach->open;
    for (size_t i = 0; status == LEASH_OK && i + 1 < reach->strip.portals.count; i++) {
        skeleton.kept[reach->strip.portals.items[i].triangle] = true;
    }
    if (status == LEASH_OK) {
        status = lsh_grow_trees(context, &skeleton);
    }
    if (status == LEASH_OK) {
        status = lsh_reach_finish(context, &skeleton, ends, reach);
    }
    lsh_skeleton_release(context, &skeleton);
    return status;
}

static leash_status follow_water(lsh_border *build, const lsh_terminal terminals[2],
                                 const lsh_line_end ends[2]) {
    const lsh_context *context = build->context;
    lsh_reach *reach = &build->channel->reach;
    reach->gates = lsh_allocate_zeroed(context, reach->strip.mesh->half_edges.count, 1);
    if (!reach->gates) {
        return LEASH_NO_MEMORY;
    }
    LSH_TRY(lsh_strip_between(context, terminals[0], terminals[1], &reach->strip));
    LSH_TRY(draw_line(context, ends, reach));
    for (int end = 0; end < 2; end++) {
        reach->limits[end] = lsh_leash_section(context->options.metric, build->ends[end],
                                               &build->leashes[end], ends[end].point);
        reach->spans[end] = reach->limits[end];
        if (reach->limits[end].width == 0 && !terminals[end].edge) {
            LSH_TRY(span_flat_end(build, end, ends[end].point));
        }
    }
    return LEASH_OK;
}

/* The leashes coincide where it matters, and the line is one point of the shorter. */
static leash_status stay_put(lsh_border *build) {
    lsh_reach *reach = &build->channel->reach;
    const int end = lsh_path_length(&build->leashes[1]) < lsh_path_length(&build->leashes[0]);
    const lsh_points *leash = &build->leashes[end];
    lsh_sample point = {.point = lsh_polyline_middle(leash->items, leash->count)};
    const lsh_ring *ring = reach->ring;
    for (uint32_t i = 0; i < ring->count; i++) { /* the leash may run along the shore there */
        const leash_point from = ring->points[i + (ring->orientation < 0)];
        const leash_point to = ring->points[i + (ring->orientation > 0)];
        if (lsh_segment_distance(point.point, from, to) <= lsh_blur(from, to)) {
            point.point = lsh_nudge_left(point.point, from, to);
        }
    }
    reach->limits[0] = lsh_leash_section(build->context->options.metric, build->ends[end],
                                         &build->leashes[end], point.point);
    reach->spans[0] = reach->limits[0];
    LSH_TRY(LSH_PUSH(build->context, &reach->line.vertices, point));
    return LSH_PUSH(build->context, &reach->line.vertices, point);
}

static leash_status build_channel(lsh_border *build) {
    LSH_TRY(lsh_mesh_border(build));
    const lsh_mesh *mesh = &build->channel->mesh;
    for (size_t i = 0; i < mesh->shores.count; i++) {
        lsh_terminal terminals[2];
        lsh_line_end ends[2];
        if (find_end(build, 0, mesh->shores.items[i], &terminals[0], &ends[0]) &&
            find_end(build, 1, mesh->shores.items[i], &terminals[1], &ends[1]) &&
            (terminals[0].vertex != terminals[1].vertex || terminals[0].edge ||
             terminals[1].edge)) {
            return follow_water(build, terminals, ends);
        }
    }
    return stay_put(build);
}

leash_status lsh_channel_init(const lsh_context *context, lsh_channel_source source,
                              lsh_channel *channel) {
    *channel = (lsh_channel){.source = source};
    channel->reach = (lsh_reach){.strip = {.mesh = &channel->mesh},
                                 .ring = source.ring,
                                 .closed = source.closed,
                                 .open = source.open};
    for (int color = 0; color < 2; color++) {
        channel->reach.banks[lsh_hand_of(channel, (lsh_color)color)].curve =
            source.metric->tracks[color].curve;
    }
    lsh_border build = {.context = context, .channel = channel};
    const leash_status status = build_channel(&build);
    lsh_border_release(&build);
    return status;
}

void lsh_channel_release(const lsh_context *context, lsh_channel *channel) {
    lsh_release(context, lsh_atomic_get(&channel->distance));
    lsh_release(context, lsh_atomic_get(&channel->matching));
    lsh_release(context, channel->reach.gates);
    lsh_reach_release(context, &channel->reach);
    lsh_mesh_release(context, &channel->mesh);
}

double lsh_channel_area(const lsh_channel *channel) {
    const lsh_mesh *mesh = &channel->mesh;
    double area = 0;
    for (uint32_t i = 0; i < mesh->half_edges.count; i += 3) {
        if (lsh_reach_has(&channel->reach, i / 3)) {
            area += lsh_area_of(mesh, i / 3);
        }
    }
    return area;
}
