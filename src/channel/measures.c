/* Mean, median and greatest width are those of a profile that is linear between close sections. The
 * least is found on the banks themselves, since no sampling would find a narrow gap. */
#include "channel/measures.h"

#include "channel/sections.h"

/* The most stations between two of the line's samples. Those are far apart only where the line is
 * straight, but the water may still widen there into a round pool. */
enum { MOST_BETWEEN = 32 };

/* Of two widths that differ by less than this part, the first is the least, or the greatest. */
static const double SAME_WIDTH = 0x1p-30;

/* ---- The profile -------------------------------------------------------------------------- */

static leash_status place_stations(const lsh_context *context, const lsh_reach *reach,
                                   lsh_stations *stations) {
    const lsh_samples *samples = &reach->line.samples;
    lsh_line_cursor cursor = {.line = &reach->line, .strip = &reach->strip};
    LSH_TRY(LSH_PUSH(context, stations, lsh_station_at(&cursor, 0)));
    for (size_t i = 1; i < samples->count; i++) {
        const lsh_sample *step = &samples->items[i - 1];
        const double gap = step[1].station - step[0].station;
        const double radii = gap / lsh_lesser(step[0].radius, step[1].radius);
        /* At a round end the width grows as a square root. */
        const bool at_cap =
            (i == 1 && reach->capped[0]) || (i + 1 == samples->count && reach->capped[1]);
        const size_t parts =
            gap > 0 ? (size_t)lsh_lesser(ceil((at_cap ? 24 : 2.5) * radii), MOST_BETWEEN) : 0;
        for (size_t part = 1; part <= parts; part++) {
            const double station = step[0].station + gap * (double)part / (double)parts;
            LSH_TRY(LSH_PUSH(context, stations, lsh_station_at(&cursor, station)));
        }
    }
    return LEASH_OK;
}

/* Leaves stations and widths, as x and y, in the list's points. A section of a fan counts for its
 * extent square to the line. */
static leash_status draw_profile(const lsh_context *context, const lsh_reach *reach,
                                 lsh_section_list *list) {
    bool sound = false;
    LSH_TRY(place_stations(context, reach, &list->stations));
    LSH_TRY(lsh_cut_reach(context, reach, LEASH_L2, list, &sound));
    for (size_t i = 0; i < list->stations.count; i++) {
        const lsh_section *section = &list->sections[i];
        const lsh_sample *at = &list->stations.items[i].at;
        const leash_point chord = section->kind == LSH_LEASH
                                      ? lsh_offset(section->ends[0], section->ends[1])
                                      : lsh_scaled(section->across, section->channel_width);
        const double width =
            reach->line.length > 0 ? fabs(lsh_cross(at->tangent, chord)) : lsh_length(chord);
        if (section->kind != LSH_NO_SECTION) {
            LSH_TRY(LSH_PUSH(context, &list->points, (leash_point){at->station, width}));
        }
    }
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

/* For a shape with no neck and no blunt end: where it first has its median width. */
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
    if (lsh_bank_has_edge(reach, other, from) && is_nearest(reach, hand, vertex, foot) &&
        (inside ? lsh_orientation(edge[0], edge[1], point) > 0
                : is_nearest(reach, other, fraction == 0 ? from : to, point))) {
        *least = (neck){width, lsh_midpoint(point, foot), portal};
    }
}

/* The disc across a neck is empty, so some portal joins its vertex to the edge that it touches, or
 * to the next. A cap has no neck: there the two banks are one shore, going round the end. */
static leash_status find_neck(const lsh_context *context, const lsh_reach *reach, neck *least) {
    const lsh_strip *strip = &reach->strip;
    const lsh_samples *line = &reach->line.vertices;
    size_t first = 0;
    size_t last = strip->portals.count - 1;
    if (reach->capped[0]) {
        first = lsh_cap_portal(strip, line->items[0].point, false) + 1;
    }
    if (reach->capped[1]) {
        last = lsh_cap_portal(strip, line->items[line->count - 1].point, true) - 1;
    }
    for (size_t portal = first; portal <= last; portal++) {
        LSH_TRY(lsh_tick(context, "finding the narrowest place", portal, last));
        for (int hand = 0; hand < 2; hand++) {
            uint32_t from = strip->portals.items[portal].ends[1 - hand];
            from = lsh_vertex_before(strip->mesh, lsh_vertex_before(strip->mesh, from));
            for (int i = 0; i < 4; i++, from = lsh_vertex_after(strip->mesh, from)) {
                try_edge(reach, portal, (lsh_hand)hand, from, least);
            }
        }
    }
    return LEASH_OK;
}

/* The station of the nearest point of the line, among its segments in the cells by the portal. */
static double station_of_neck(const lsh_centerline *line, neck least) {
    double nearest = INFINITY;
    double station = 0;
    for (size_t i = 1; i < line->vertices.count; i++) {
        const lsh_sample *step = &line->vertices.items[i - 1];
        const double away = lsh_segment_distance(least.middle, step[0].point, step[1].point);
        if (step[0].cell <= least.portal + 2 && least.portal <= step[1].cell + 3 &&
            away < nearest) {
            nearest = away;
            station = step[0].station +
                      (step[1].station - step[0].station) *
                          lsh_nearest_fraction(least.middle, step[0].point, step[1].point);
        }
    }
    return station;
}

static leash_status find_least(const lsh_context *context, const lsh_reach *reach,
                               const lsh_points *profile, leash_measures *measures) {
    neck least = {.width = INFINITY};
    if (reach->line.length > 0) {
        LSH_TRY(find_neck(context, reach, &least));
    }
    measures->min_width = least.width;
    measures->min_station = least.width < INFINITY ? station_of_neck(&reach->line, least) : 0;
    for (int end = 0; end < 2; end++) {
        const double blunt = reach->blunt_widths[end];
        if (blunt > 0 && blunt < measures->min_width * (1 - SAME_WIDTH)) {
            measures->min_width = blunt;
            measures->min_station = end * reach->line.length;
        }
    }
    if (measures->min_width == INFINITY) {
        measures->min_width = measures->median_width;
        measures->min_station = station_of_width(profile, measures->median_width);
    }
    return LEASH_OK;
}

/* ---- All of them -------------------------------------------------------------------------- */

leash_status lsh_measure_reach(const lsh_context *context, const lsh_reach *reach,
                               leash_measures *measures) {
    const lsh_samples *line = &reach->line.vertices;
    const double straight =
        lsh_straight_distance(line->items[0].point, line->items[line->count - 1].point);
    measures->length = reach->line.length;
    measures->sinuosity = straight > 0 ? reach->line.length / straight : NAN;
    lsh_section_list list = {0};
    leash_status status = draw_profile(context, reach, &list);
    if (status == LEASH_OK && list.points.count == 0) { /* too thin for any chord */
        status = LSH_PUSH(context, &list.points, (leash_point){0, 0});
    }
    if (status == LEASH_OK) {
        summarize(&list.points, measures);
        status = find_least(context, reach, &list.points, measures);
    }
    lsh_section_list_release(context, &list);
    return status;
}
