/* A branch's sections are its stroke's, held between the limits at its two nodes. So they cross no
 * other branch's, whatever stations those are asked for. */
#include "network/network.h"

/* Lists the stations on the stroke, in its order. A station on a tail has none. */
static leash_status place_stations(const lsh_context *context, const lsh_branch *branch,
                                   lsh_spread spread, lsh_stations *stations) {
    const double own = branch->ends[1].station - branch->ends[0].station;
    const double lead = spread.count > 0 ? 0 : branch->lead;
    const double length = spread.count > 0 ? own : branch->measures.length;
    const double rounding = 0x1p-40 * length;
    lsh_plan plan;
    LSH_TRY(lsh_plan_stations(context, spread, length,
                              lsh_lesser(branch->measures.mean_width, length), &plan));
    for (size_t i = 0; branch->reach && i < plan.count; i++) {
        LSH_TRY(lsh_tick(context, "placing stations", i, plan.count));
        const size_t number = branch->reversed ? plan.count - 1 - i : i;
        const double along = (plan.offset + (double)number) * plan.spacing - lead;
        if (along >= -rounding && along <= own + rounding) {
            const double inside = lsh_lesser(lsh_greater(along, 0), own);
            const double station =
                branch->ends[branch->reversed].station + (branch->reversed ? -inside : inside);
            LSH_TRY(LSH_PUSH(context, stations, lsh_station_at(branch->reach, station)));
        }
    }
    stations->skipped = plan.count - stations->count;
    return LEASH_OK;
}

/* Whether only rounding parts two chords' ends, so that their sites can't tell their order. */
static bool all_but_shares(const lsh_mesh *mesh, const lsh_section *limit, leash_point end,
                           lsh_hand hand) {
    const double apart = lsh_straight_distance(limit->ends[hand], end);
    return limit->kind == LSH_CHORD && apart > 0 && apart <= lsh_graze(mesh);
}

/* The limit that a section is past on one hand, or may be; or NULL. On a loop that is cut within
 * the branch, each side of the cut has one limit. */
static const lsh_section *limit_passed(const lsh_family *family, const lsh_station *station,
                                       const lsh_section *section, lsh_hand hand) {
    for (int end = 0; end < 2; end++) {
        const lsh_section *limit = family->bounds[end];
        if (!limit ||
            (family->wraps && (station->at.station > family->reach->line.length) != end)) {
            continue;
        }
        const lsh_site sites[2] = {section->sites[hand], limit->sites[hand]};
        if (lsh_upstream(&family->reach->banks[hand], sites[end], sites[!end]) ||
            all_but_shares(family->reach->strip.mesh, limit, section->ends[hand], hand)) {
            return limit;
        }
    }
    return NULL;
}

/* The edge that a section's end lies on. At a tip that may be the one before its site. */
static uint32_t edge_under(const lsh_reach *reach, lsh_hand hand, const lsh_section *section) {
    const lsh_mesh *mesh = reach->strip.mesh;
    const uint32_t vertex = lsh_bank_vertex(reach, hand, section->sites[hand]);
    const leash_point point = section->ends[hand];
    const leash_point corner = lsh_point_of(mesh, vertex);
    const uint32_t before = lsh_vertex_before(mesh, vertex);
    const bool is_before =
        section->sites[hand].fraction == 0 &&
        lsh_segment_distance(point, lsh_point_of(mesh, before), corner) <
            lsh_segment_distance(point, corner, lsh_point_of(mesh, lsh_vertex_after(mesh, vertex)));
    return mesh->vertices.items[is_before ? before : vertex].edge;
}

/* Past a loop's cut the order starts anew. */
static bool are_in_order(const lsh_reach *reach, const lsh_section_list *list, size_t first,
                         size_t second) {
    const lsh_station *stations = list->stations.items;
    const lsh_site *before = list->sections[first].sites;
    const lsh_site *after = list->sections[second].sites;
    return (stations[first].at.station <= reach->line.length &&
            stations[second].at.station > reach->line.length) ||
           (!lsh_upstream(&reach->banks[0], after[0], before[0]) &&
            !lsh_upstream(&reach->banks[1], after[1], before[1]));
}

/* Turns each section that is past a limit to share that one's end. What is past one even after the
 * untangling is left out, as is one that a sliver has lost or put out of order. */
static leash_status settle(const lsh_cutter *cutter, const lsh_family *family,
                           lsh_section_list *list) {
    lsh_stations *stations = &list->stations;
    for (size_t i = 0; i < 2 * stations->count; i++) {
        lsh_section *section = &list->sections[i / 2];
        const lsh_section *limit =
            limit_passed(family, &stations->items[i / 2], section, (lsh_hand)(i % 2));
        if (limit && limit->kind == LSH_CHORD && section->kind == LSH_CHORD) {
            (void)lsh_share_end(cutter, &stations->items[i / 2], limit, (lsh_hand)(i % 2), section);
        }
    }
    LSH_TRY(lsh_untangle_own(cutter, list));
    size_t kept = 0;
    for (size_t i = 0; i < stations->count; i++) {
        const lsh_section *section = &list->sections[i];
        if (section->kind == LSH_CHORD &&
            !limit_passed(family, &stations->items[i], section, LSH_RIGHT_HAND) &&
            !limit_passed(family, &stations->items[i], section, LSH_LEFT_HAND) &&
            (kept == 0 || are_in_order(family->reach, list, kept - 1, i))) {
            stations->items[kept] = stations->items[i];
            list->sections[kept++] = *section;
        }
    }
    stations->skipped += stations->count - kept;
    stations->count = kept;
    return LEASH_OK;
}

typedef struct place {
    const lsh_network *network;
    const lsh_branch *branch;
} place;

/* No cell lies across a loop's cut. */
static leash_status make_family(const lsh_context *context, const void *data, lsh_family *family) {
    const lsh_branch *branch = ((const place *)data)->branch;
    const lsh_section *limits = ((const place *)data)->network->branches.limits.items;
    const double length = branch->reach->line.length;
    const lsh_stretch whole = {branch->ends[0].station, branch->ends[1].station};
    *family =
        (lsh_family){branch->reach, .stretch = whole, .wraps = whole.to > length, .settle = settle};
    for (int end = 0; end < 2; end++) {
        family->bounds[end] =
            branch->ends[end].limit == LSH_NONE ? NULL : &limits[branch->ends[end].limit];
    }
    lsh_stations *stations = &family->members.stations;
    LSH_TRY(lsh_dense_stations(context, branch->reach,
                               (lsh_stretch){whole.from, lsh_lesser(whole.to, length)}, true,
                               stations));
    const double past = (1 + 4 * LSH_AT_END) * length;
    if (whole.to > past) {
        stations->items[stations->count - 1].last = true;
        LSH_TRY(lsh_dense_stations(context, branch->reach, (lsh_stretch){past, whole.to}, true,
                                   stations));
    }
    LSH_TRY(lsh_settle_family(context, family));
    for (size_t i = stations->count; i > 0 && stations->items[i - 1].at.station > length; i--) {
        family->start = stations->items[i - 1].at.station;
        stations->items[i > 1 ? i - 2 : i - 1].last |=
            i > 1 && stations->items[i - 2].at.station <= length;
    }
    return LSH_FIT(context, stations);
}

leash_status lsh_branch_family(const lsh_context *context, const lsh_network *network,
                               const lsh_branch *branch, const lsh_family **family) {
    return lsh_need_family(context, &branch->family, make_family, &(place){network, branch},
                           family);
}

leash_status lsh_branch_sections(const lsh_context *context, const lsh_network *network,
                                 const lsh_branch *branch, lsh_spread spread,
                                 lsh_section_list *list) {
    LSH_TRY(branch->measures.length > 0 ? place_stations(context, branch, spread, &list->stations)
                                        : LEASH_OK);
    if (list->stations.count == 0) {
        return LEASH_OK;
    }
    const lsh_family *family = NULL;
    LSH_TRY(lsh_branch_family(context, network, branch, &family));
    return lsh_read_sections(context, family, list);
}

/* From the stroke's terms to the branch's and the polygon's. */
static void restate(leash_metric metric, const lsh_network *network, const lsh_branch *branch,
                    lsh_sample *at, lsh_section *section) {
    const lsh_section own = *section;
    for (int hand = 0; hand < 2; hand++) {
        const uint32_t edge = edge_under(branch->reach, (lsh_hand)hand, &own);
        section->sites[hand != branch->reversed] =
            lsh_site_in_polygon(&network->water, edge, own.ends[hand]);
    }
    section->width = lsh_length_in(metric, lsh_offset(own.ends[0], own.ends[1]));
    section->channel_width =
        own.side_arm ? lsh_lesser(own.channel_width, section->width) : section->width;
    at->station = lsh_station_on_branch(branch, at->station);
    at->curvature *= branch->reversed ? -1 : 1;
}

leash_status lsh_network_sections(const lsh_context *context, const lsh_network *network,
                                  size_t number, lsh_spread spread, lsh_section_list *list) {
    const lsh_branch *branch = &network->branches.items[number];
    LSH_TRY(lsh_branch_sections(context, network, branch, spread, list));
    for (size_t i = 0; i < list->stations.count; i++) {
        restate(context->options.metric, network, branch, &list->stations.items[i].at,
                &list->sections[i]);
    }
    if (branch->reversed) { /* all paths have two points, so their ends stay as they are */
        lsh_reverse_sections(list, 0, list->stations.count);
        lsh_reverse_points(list->points.items, list->points.count);
    }
    return LEASH_OK;
}
