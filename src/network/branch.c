/* A branch is drawn and measured as a channel is. Only its ends differ: at a junction it stops on a
 * portal, and goes on to the node in a straight line. */
#include "network/branch.h"

#include <string.h>

#include "channel/measures.h"

/* One end of a branch. */
typedef struct terminus {
    uint32_t junction; /* LSH_NONE at a dead end, or on a loop */
    leash_point node;
    bool dead;
    lsh_end end; /* if it is dead */
} terminus;

static lsh_terminal terminal_of(const lsh_mesh *mesh, lsh_shore_point point) {
    return (lsh_terminal){point.vertex,
                          !lsh_same_point(point.point, lsh_point_of(mesh, point.vertex))};
}

/* The banks run between the first portal and the last. Their sites count the mesh's edges. */
static void lay_banks(lsh_reach *reach) {
    const lsh_portal *portals = reach->strip.portals.items;
    const size_t last = reach->strip.portals.count - 1;
    for (int hand = 0; hand < 2; hand++) {
        const bool forward = hand == LSH_RIGHT_HAND;
        uint32_t edges = 0;
        for (size_t i = 0; i < last; i++) {
            edges += lsh_edges_between(reach->strip.mesh, portals[i + !forward].ends[hand],
                                       portals[i + forward].ends[hand]);
        }
        reach->banks[hand] =
            (lsh_bank){{{0, 0}, {edges, 0}, forward}, portals[forward ? 0 : last].ends[hand]};
    }
}

static lsh_section chord_between(const lsh_reach *reach, int end, leash_point right,
                                 leash_point left) {
    lsh_section chord = {
        .ends = {right, left}, .across = lsh_direction(right, left), .kind = LSH_CHORD};
    chord.width = chord.channel_width = lsh_straight_distance(right, left);
    for (int hand = 0; hand < 2; hand++) {
        const lsh_curve *curve = &reach->banks[hand].curve;
        chord.sites[hand] = curve->forward == (end == 0) ? curve->low : curve->high;
    }
    return chord;
}

/* Whether the chord between an end's corners passes its middle, and is in the water, exactly. */
static bool is_flat(const lsh_mesh *mesh, const lsh_end *end) {
    const leash_point from = end->corners[0].point;
    const leash_point to = end->corners[1].point;
    for (uint32_t i = end->corners[0].vertex; i != end->corners[1].vertex;
         i = lsh_given_neighbour(mesh, i, true)) {
        const leash_point point = lsh_point_of(mesh, i);
        if (lsh_orientation(from, to, point) > 0 ||
            lsh_segment_distance(point, from, to) > lsh_graze(mesh)) {
            return false;
        }
    }
    return true;
}

static void close_dead_end(lsh_branch *branch, int end, const lsh_end *found) {
    lsh_reach *reach = &branch->reach;
    reach->limits[end] = chord_between(reach, end, found->middle.point, found->middle.point);
    reach->spans[end] = reach->limits[end];
    const lsh_shore_point corners[2] = {found->corners[end == 0], found->corners[end != 0]};
    lsh_section span = chord_between(reach, end, corners[0].point, corners[1].point);
    reach->blunt_widths[end] = span.width;
    bool on_banks = span.width > 0;
    for (int hand = 0; hand < 2 && on_banks; hand++) {
        const lsh_hit hit = {corners[hand].vertex, LSH_NONE, .point = corners[hand].point};
        on_banks = lsh_bank_site(reach, (lsh_hand)hand, &hit, end == 1, &span.sites[hand]);
    }
    if (on_banks) {
        reach->spans[end] = span;
        branch->spanned[end] = is_flat(reach->strip.mesh, found);
    }
}

/* A reach of one portal has a line of one point, and that portal for its section. */
static leash_status shrink_to_portal(const lsh_context *context, lsh_line_end middle,
                                     lsh_reach *reach) {
    reach->limits[0] = chord_between(reach, 0, lsh_portal_point(&reach->strip, 0, LSH_RIGHT_HAND),
                                     lsh_portal_point(&reach->strip, 0, LSH_LEFT_HAND));
    reach->spans[0] = reach->limits[0];
    reach->blunt_widths[0] = reach->limits[0].width;
    LSH_TRY(LSH_PUSH(context, &reach->line.vertices, (lsh_sample){.point = middle.point}));
    return LSH_PUSH(context, &reach->line.vertices, (lsh_sample){.point = middle.point});
}

static leash_status add_point(const lsh_context *context, lsh_points *line, leash_point point) {
    if (line->count > 0 && lsh_same_point(point, line->items[line->count - 1])) {
        return LEASH_OK;
    }
    return LSH_PUSH(context, line, point);
}

static leash_status draw_and_measure(const lsh_context *context, const terminus ends[2],
                                     lsh_branch *branch) {
    const lsh_samples *vertices = &branch->reach.line.vertices;
    leash_measures *measures = &branch->measures;
    const leash_point own[2] = {vertices->items[0].point,
                                vertices->items[vertices->count - 1].point};
    leash_point nodes[2];
    for (int end = 0; end < 2; end++) {
        branch->junctions[end] = ends[end].junction;
        nodes[end] = ends[end].junction == LSH_NONE ? own[end] : ends[end].node;
    }
    LSH_TRY(add_point(context, &branch->line, nodes[0]));
    for (size_t i = 0; i < vertices->count; i++) {
        LSH_TRY(add_point(context, &branch->line, vertices->items[i].point));
    }
    LSH_TRY(add_point(context, &branch->line, nodes[1]));
    LSH_TRY(lsh_measure_reach(context, &branch->reach, measures));
    branch->lead = lsh_straight_distance(nodes[0], own[0]);
    measures->length += branch->lead + lsh_straight_distance(own[1], nodes[1]);
    measures->min_station += branch->lead;
    measures->max_station += branch->lead;
    measures->wetted_width = measures->mean_width;
    measures->channels = 1;
    const double straight = lsh_straight_distance(nodes[0], nodes[1]);
    measures->sinuosity = straight > 0 ? measures->length / straight : NAN;
    return LEASH_OK;
}

/* The strip is complete, and runs from the first terminus to the second. */
static leash_status finish(const lsh_context *context, terminus ends[2], lsh_branch *branch) {
    lsh_reach *reach = &branch->reach;
    if (lsh_point_precedes(ends[1].node, ends[0].node)) {
        const terminus first = ends[1];
        ends[1] = ends[0];
        ends[0] = first;
        lsh_strip_reverse(&reach->strip);
    }
    const size_t last = reach->strip.portals.count - 1;
    const lsh_portal *portals = reach->strip.portals.items;
    lsh_line_end line_ends[2];
    for (int end = 0; end < 2; end++) {
        const uint32_t half_edge = portals[end == 0 ? 0 : last].half_edge;
        line_ends[end] =
            ends[end].dead
                ? (lsh_line_end){ends[end].end.middle.point, true}
                : (lsh_line_end){lsh_diagonal_disc(reach->strip.mesh, half_edge).centre, false};
    }
    /* By a junction the two banks are surely apart; at a dead end they meet. */
    memcpy(branch->sides, portals[ends[0].dead ? last : 0].ends, sizeof branch->sides);
    lay_banks(reach);
    LSH_TRY(last == 0 ? shrink_to_portal(context, line_ends[0], reach)
                      : lsh_reach_finish(context, line_ends, reach));
    for (int end = 0; end < 2; end++) {
        if (ends[end].dead) {
            close_dead_end(branch, end, &ends[end].end);
        }
    }
    return draw_and_measure(context, ends, branch);
}

/* Leads a strip from its fork to the shore past its stop, or failing that to the stop's own corner.
 */
static leash_status find_dead_end(const lsh_context *context, const lsh_skeleton *skeleton,
                                  lsh_strip *strip, terminus *found) {
    const lsh_mesh *mesh = &skeleton->mesh;
    lsh_end end;
    LSH_TRY(lsh_end_of_branch(context, skeleton, strip, &end));
    if (!lsh_portal_leads_to(mesh, strip->portals.items[0], terminal_of(mesh, end.middle))) {
        const uint32_t entry =
            lsh_twin(mesh, strip->portals.items[strip->portals.count - 1].half_edge);
        end = lsh_end_at((lsh_shore_point){lsh_apex_of(mesh, entry), lsh_apex_point(mesh, entry)});
    }
    *found = (terminus){LSH_NONE, end.middle.point, true, end};
    strip->portals.count = 1;
    return lsh_strip_extend(context, terminal_of(mesh, end.middle), strip);
}

leash_status lsh_branch_of_run(const lsh_context *context, const lsh_skeleton *skeleton,
                               const lsh_graph *graph, lsh_branch *branch) {
    const lsh_fork_run *own = &graph->runs.items[branch->run];
    lsh_strip *strip = &branch->reach.strip;
    const size_t count = own->last - own->ceded[1] + 1 - (own->first + own->ceded[0]);
    LSH_TRY(LSH_RESERVE(context, &strip->portals, count));
    memcpy(strip->portals.items, &graph->portals.items[own->first + own->ceded[0]],
           count * sizeof(lsh_portal));
    strip->portals.count = count;
    branch->reach.closed = own->forks[0] == LSH_NONE;
    terminus ends[2] = {{.junction = LSH_NONE}, {.junction = LSH_NONE}};
    for (int end = 0; end < 2 && !branch->reach.closed; end++) {
        if (own->forks[end] == LSH_NONE) {
            LSH_TRY(find_dead_end(context, skeleton, strip, &ends[end]));
        } else {
            ends[end].junction = lsh_junction_of(graph, own->forks[end]);
            ends[end].node = graph->forks.items[ends[end].junction].node;
        }
    }
    return finish(context, ends, branch);
}

leash_status lsh_branch_between(const lsh_context *context, const lsh_end ends[2],
                                lsh_branch *branch) {
    const lsh_mesh *mesh = branch->reach.strip.mesh;
    terminus both[2];
    for (int end = 0; end < 2; end++) {
        lsh_end own = ends[end];
        if (ends[0].middle.vertex == ends[1].middle.vertex) { /* a sliver, in which rays get lost */
            const uint32_t vertex = end == 0 ? 0 : (uint32_t)mesh->vertices.count / 2;
            own = lsh_end_at((lsh_shore_point){vertex, lsh_point_of(mesh, vertex)});
        }
        both[end] = (terminus){LSH_NONE, own.middle.point, true, own};
    }
    branch->run = LSH_NONE;
    LSH_TRY(lsh_strip_between(context, terminal_of(mesh, both[0].end.middle),
                              terminal_of(mesh, both[1].end.middle), &branch->reach.strip));
    return finish(context, both, branch);
}

void lsh_branch_release(const lsh_context *context, lsh_branch *branch) {
    lsh_reach_release(context, &branch->reach);
    lsh_release(context, branch->line.items);
}

/* ---- Sections ----------------------------------------------------------------------------- */

/* The ring's edge that a section's end lies on. At a dead end that may be the one before its site.
 */
static uint32_t edge_under(const lsh_reach *reach, lsh_hand hand, const lsh_section *section) {
    const lsh_mesh *mesh = reach->strip.mesh;
    const uint32_t first = reach->banks[hand].first;
    const lsh_shore shore = lsh_shore_of(mesh, first);
    uint32_t vertex = shore.first + (first - shore.first + section->sites[hand].edge) % shore.count;
    const leash_point point = section->ends[hand];
    const leash_point corner = lsh_point_of(mesh, vertex);
    const uint32_t before = lsh_vertex_before(mesh, vertex);
    if (section->sites[hand].fraction == 0 &&
        lsh_segment_distance(point, lsh_point_of(mesh, before), corner) <
            lsh_segment_distance(point, corner,
                                 lsh_point_of(mesh, lsh_vertex_after(mesh, vertex)))) {
        vertex = before;
    }
    return mesh->vertices.items[vertex].edge;
}

/* A blunt end that no chord spans has no section, and nor has a sliver that rays get lost in. */
static bool is_fit(const lsh_branch *branch, const lsh_station *station,
                   const lsh_section *section) {
    if (station->end >= 0 && branch->reach.line.length > 0 &&
        branch->reach.blunt_widths[station->end] > 0) {
        return branch->spanned[station->end] && section->width > 0;
    }
    return section->kind == LSH_CHORD;
}

leash_status lsh_cut_branch(const lsh_context *context, const lsh_branch *branch, lsh_spread spread,
                            lsh_section_list *list) {
    const lsh_reach *reach = &branch->reach;
    lsh_stations *stations = &list->stations;
    bool sound = false;
    LSH_TRY(
        lsh_own_stations(context, reach, spread, branch->lead, branch->measures.length, stations));
    LSH_TRY(lsh_cut_reach(context, reach, context->options.metric, list, &sound));
    size_t kept = 0;
    for (size_t i = 0; i < stations->count; i++) {
        if (is_fit(branch, &stations->items[i], &list->sections[i])) {
            stations->items[kept] = stations->items[i];
            list->sections[kept++] = list->sections[i];
        }
    }
    stations->skipped += stations->count - kept;
    stations->count = kept;
    LSH_TRY(lsh_trace_sections(context, reach, NULL, list));
    for (size_t i = 0; i < 2 * kept; i++) {
        lsh_section *section = &list->sections[i / 2];
        const lsh_hand hand = (lsh_hand)(i % 2);
        section->sites[hand].edge = edge_under(reach, hand, section);
        section->width =
            lsh_length_in(context->options.metric, lsh_offset(section->ends[0], section->ends[1]));
        section->channel_width = section->side_arm ? section->channel_width : section->width;
    }
    return LEASH_OK;
}
