/* Mean, median and greatest width are those of a profile that is linear between close sections. The
 * least is found on the banks themselves, since no sampling would find a narrow gap. */
#include "channel/measures.h"

#include "channel/sections.h"

/* Of two widths that differ by less than this part, the first is the least, or the greatest. */
static const double SAME_WIDTH = 0x1p-30;

/* ---- The profile -------------------------------------------------------------------------- */

/* A width that an open edge cuts short is only a lower bound. It is raised to the line between the
 * whole ones on either side. The profile holds each such width with its sign bit set. */
static void raise_cut_widths(lsh_points *profile) {
    leash_point *points = profile->items;
    for (size_t first = 0, end = 0; first < profile->count; first = ++end) {
        while (end < profile->count && signbit(points[end].y)) {
            end++;
        }
        const leash_point after = end < profile->count ? points[end] : (leash_point){INFINITY, 0};
        const leash_point before = first > 0 ? points[first - 1] : after;
        for (size_t i = first; i < end; i++) {
            const double part = first > 0 && after.x > before.x
                                    ? (points[i].x - before.x) / (after.x - before.x)
                                    : 0;
            points[i].y = lsh_greater(-points[i].y, before.y + part * (after.y - before.y));
        }
    }
}

/* Leaves stations and widths, as x and y, in the list's points. A section of a fan counts for its
 * extent square to the line. */
static leash_status draw_profile(const lsh_context *context, const lsh_reach *reach,
                                 lsh_stretch stretch, lsh_section_list *list) {
    LSH_TRY(lsh_dense_stations(context, reach, stretch, false, &list->stations));
    LSH_TRY(lsh_cut_reach(context, reach, LEASH_L2, list));
    for (size_t i = 0; i < list->stations.count; i++) {
        const lsh_section *section = &list->sections[i];
        const lsh_sample *at = &list->stations.items[i].at;
        const leash_point chord = section->kind == LSH_LEASH
                                      ? lsh_offset(section->ends[0], section->ends[1])
                                      : lsh_scaled(section->across, section->channel_width);
        const double width =
            reach->line.length > 0 ? fabs(lsh_cross(at->tangent, chord)) : lsh_length(chord);
        if (section->kind != LSH_NO_SECTION) {
            const bool cut = lsh_near_open_edge(reach->open, section->ends[0], 0) ||
                             lsh_near_open_edge(reach->open, section->ends[1], 0);
            LSH_TRY(
                LSH_PUSH(context, &list->points, (leash_point){at->station, cut ? -width : width}));
        }
    }
    raise_cut_widths(&list->points);
    return LEASH_OK;
}

/* The length of line along which the width is at most `width`. */
static double length_within(const lsh_points *profile, double width) {
    double length = 0;
    for (size_t i = 1; i < profile->count; i++) {
        const leash_point *step = &profile->items[i - 1];
        const double low = lsh_lesser(step[0].y, step[1].y);
        const double high = lsh_greater(step[0].y, step[1].y);
        if (width >= low) {
            length += (step[1].x - step[0].x) * (width >= high ? 1 : (width - low) / (high - low));
        }
    }
    return length;
}

static void summarize(const lsh_points *profile, leash_measures *measures) {
    const leash_point *points = profile->items;
    const double length = points[profile->count - 1].x - points[0].x;
    leash_point widest = points[0];
    double low = points[0].y;
    double sum = 0;
    for (size_t i = 1; i < profile->count; i++) {
        widest = points[i].y > widest.y * (1 + SAME_WIDTH) ? points[i] : widest;
        low = lsh_lesser(low, points[i].y);
        sum += (points[i].x - points[i - 1].x) * (points[i].y + points[i - 1].y) / 2;
    }
    double high = widest.y;
    while (high - low > 0x1p-40 * widest.y) {
        const double middle = (low + high) / 2;
        *(length_within(profile, middle) < length / 2 ? &low : &high) = middle;
    }
    measures->mean_width = length > 0 ? lsh_lesser(sum / length, widest.y) : widest.y;
    measures->median_width = high;
    measures->max_width = widest.y;
    measures->max_station = widest.x;
}

/* Where the profile first has a width. */
static double station_of_width(const lsh_points *profile, double width) {
    const leash_point *points = profile->items;
    for (size_t i = 1; i < profile->count; i++) {
        if ((points[i - 1].y < width) != (points[i].y < width)) {
            const double fraction = (width - points[i - 1].y) / (points[i].y - points[i - 1].y);
            return lsh_point_between(points[i - 1], points[i], fraction).x;
        }
    }
    return points[0].x;
}

/* ---- Necks -------------------------------------------------------------------------------- */

/* Two points, one of each bank, of which neither can move along its bank toward the other. */
typedef struct neck {
    double width;
    leash_point middle;
    size_t portal; /* one nearby */
} neck;

/* Whether neither of a vertex's edges on its bank leads toward a point. */
static bool is_nearest(const lsh_reach *reach, lsh_hand hand, uint32_t vertex, leash_point other) {
    const lsh_mesh *mesh = reach->strip.mesh;
    const leash_point point = lsh_point_of(mesh, vertex);
    const leash_point gap = lsh_offset(point, other);
    const uint32_t before = lsh_vertex_before(mesh, vertex);
    for (int onward = 0; onward < 2; onward++) {
        const leash_point edge =
            lsh_offset(point, lsh_point_of(mesh, onward ? lsh_vertex_after(mesh, vertex) : before));
        const double rounding = lsh_graze(mesh) * (lsh_length(edge) + lsh_length(gap));
        if (lsh_bank_has_edge(reach, hand, onward ? vertex : before) &&
            lsh_dot(edge, gap) > rounding) {
            return false;
        }
    }
    return true;
}

/* Tries one end of a portal against the edge from a vertex of the other bank. */
static void try_edge(const lsh_reach *reach, size_t portal, lsh_hand hand, uint32_t from,
                     neck *least) {
    const lsh_mesh *mesh = reach->strip.mesh;
    const lsh_hand other = hand == LSH_LEFT_HAND ? LSH_RIGHT_HAND : LSH_LEFT_HAND;
    const uint32_t vertex = reach->strip.portals.items[portal].ends[hand];
    const uint32_t to = lsh_vertex_after(mesh, from);
    const leash_point point = lsh_point_of(mesh, vertex);
    const leash_point edge[2] = {lsh_point_of(mesh, from), lsh_point_of(mesh, to)};
    const double fraction = lsh_nearest_fraction(point, edge[0], edge[1]);
    const double width = lsh_segment_distance(point, edge[0], edge[1]);
    if (width >= least->width * (1 - SAME_WIDTH) || width == 0) {
        return;
    }
    const leash_point foot = lsh_point_between(edge[0], edge[1], fraction);
    const bool inside = fraction > 0 && fraction < 1;
    if (lsh_bank_has_edge(reach, other, from) && !reach->gates[mesh->vertices.items[from].out] &&
        is_nearest(reach, hand, vertex, foot) &&
        (inside ? lsh_orientation(edge[0], edge[1], point) > 0
                : is_nearest(reach, other, fraction == 0 ? from : to, point)) &&
        !lsh_near_open_edge(reach->open, point, 0) && !lsh_near_open_edge(reach->open, foot, 0)) {
        *least = (neck){width, lsh_midpoint(point, foot), portal};
    }
}

/* The disc across a neck is empty, so some portal joins its vertex to the edge that it touches, or
 * to the next. A cap has no neck: there the two banks are one shore, going round the end. */
static leash_status find_neck(const lsh_context *context, const lsh_reach *reach,
                              const lsh_stations *stations, neck *least) {
    const lsh_strip *strip = &reach->strip;
    const size_t cells = strip->portals.count - 1;
    const lsh_station *ends[2] = {stations->items, &stations->items[stations->count - 1]};
    const size_t lap = ends[1]->at.station > reach->line.length ? cells : 0;
    size_t first = ends[0]->end == 0 ? 0 : ends[0]->at.cell + 1;
    size_t last = ends[1]->end == 1 ? cells : ends[1]->at.cell + lap;
    first = reach->capped[0] && first <= reach->caps[0] ? reach->caps[0] + 1 : first;
    last = reach->capped[1] && last + reach->caps[1] >= cells ? cells - 1 - reach->caps[1] : last;
    for (size_t i = first; i <= last; i++) {
        const size_t portal = i > cells ? i - cells : i;
        LSH_TRY(lsh_tick(context, "finding the narrowest place", i, last));
        for (int hand = 0; hand < 2; hand++) {
            uint32_t from = strip->portals.items[portal].ends[1 - hand];
            from = lsh_vertex_before(strip->mesh, lsh_vertex_before(strip->mesh, from));
            for (int edges = 0; edges < 4; edges++, from = lsh_vertex_after(strip->mesh, from)) {
                try_edge(reach, portal, (lsh_hand)hand, from, least);
            }
        }
    }
    return LEASH_OK;
}

static void offer_least(double width, double station, leash_measures *measures) {
    if (width > 0 && width < measures->min_width * (1 - SAME_WIDTH)) {
        measures->min_width = width;
        measures->min_station = station;
    }
}

/* The least of the necks, of the ends that don't taper, and of the mean and the median. */
static leash_status find_least(const lsh_context *context, const lsh_reach *reach,
                               const lsh_section_list *list, leash_measures *measures) {
    const lsh_points *profile = &list->points;
    const leash_point ends[2] = {profile->items[0], profile->items[profile->count - 1]};
    neck least = {.width = INFINITY};
    measures->min_width = INFINITY;
    if (reach->line.length > 0) {
        LSH_TRY(find_neck(context, reach, &list->stations, &least));
    }
    if (least.width < INFINITY) { /* its middle lies within a few cells of its portal */
        double station = lsh_station_near(
            &reach->line, least.middle, least.portal < 3 ? 0 : least.portal - 3, least.portal + 2);
        station += ends[1].x > reach->line.length && station < ends[0].x ? reach->line.length : 0;
        offer_least(least.width, lsh_lesser(lsh_greater(station, ends[0].x), ends[1].x), measures);
    }
    for (size_t end = 0; end < 2; end++) {
        const lsh_station *station = &list->stations.items[end * (list->stations.count - 1)];
        if (!lsh_near_open_edge(reach->open, station->at.point, 0)) {
            offer_least(station->end == (int)end ? reach->end_widths[end] : ends[end].y,
                        station->at.station, measures);
        }
    }
    const double usual = lsh_lesser(measures->mean_width, measures->median_width);
    if (usual < measures->min_width * (1 - SAME_WIDTH)) {
        measures->min_width = usual;
        measures->min_station = station_of_width(profile, usual);
    }
    /* Within rounding of the least, the others make way for it, since it is exact. */
    measures->mean_width = lsh_greater(measures->mean_width, measures->min_width);
    measures->median_width = lsh_greater(measures->median_width, measures->min_width);
    measures->max_width = lsh_greater(measures->max_width, measures->min_width);
    return LEASH_OK;
}

/* ---- All of them -------------------------------------------------------------------------- */

leash_status lsh_measure_widths(const lsh_context *context, const lsh_reach *reach,
                                lsh_stretch stretch, leash_measures *measures) {
    lsh_section_list list = {0};
    leash_status status = draw_profile(context, reach, stretch, &list);
    if (status == LEASH_OK && list.points.count == 0) { /* too thin for any chord */
        status = LSH_PUSH(context, &list.points, (leash_point){stretch.from, 0});
    }
    if (status == LEASH_OK) {
        summarize(&list.points, measures);
        status = find_least(context, reach, &list, measures);
    }
    lsh_section_list_release(context, &list);
    return status;
}

leash_status lsh_measure_reach(const lsh_context *context, const lsh_reach *reach,
                               leash_measures *measures) {
    const lsh_samples *line = &reach->line.vertices;
    const double straight =
        lsh_straight_distance(line->items[0].point, line->items[line->count - 1].point);
    measures->length = reach->line.length;
    measures->sinuosity = straight > 0 ? reach->line.length / straight : NAN;
    return lsh_measure_widths(context, reach, (lsh_stretch){0, reach->line.length}, measures);
}
