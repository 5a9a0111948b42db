/* Questions to a coast. joining.c and ordering.c make it. */
#include "lens/coast.h"

#include <string.h>

#include "lens/joining.h"
#include "lens/ordering.h"
#include "shape/fault.h"
#include "shape/meetings.h"

static leash_status box_lines(const lsh_context *context, lsh_coast *coast) {
    LSH_TRY(lsh_boxes_init(context, coast->count - 1, coast->points[0], &coast->boxes));
    double least = INFINITY;
    for (size_t i = 0; i < coast->lines.count; i++) {
        const lsh_coast_line line = coast->lines.items[i];
        coast->length += coast->stations[line.last] - coast->stations[line.first];
        for (size_t edge = line.first; edge < line.last; edge++) {
            lsh_box_item(&coast->boxes, edge, &coast->points[edge], 2);
            const leash_span run = {coast->origins[edge].leave, coast->origins[edge + 1].arrive};
            if (run.from + run.to < least) {
                least = run.from + run.to;
                coast->against = run.to < run.from;
            }
        }
    }
    lsh_boxes_finish(&coast->boxes);
    return LEASH_OK;
}

leash_status lsh_coast_init(const lsh_context *context, lsh_given_pieces given, leash_part part,
                            lsh_coast *coast) {
    LSH_TRY(lsh_join_pieces(context, given, part, coast));
    LSH_TRY(coast->lines.count > 1 ? lsh_order_lines(context, coast) : LEASH_OK);
    return coast->lines.count > 0 ? box_lines(context, coast) : LEASH_OK;
}

void lsh_coast_release(const lsh_context *context, lsh_coast *coast) {
    lsh_release(context, coast->points);
    lsh_release(context, coast->origins);
    lsh_release(context, coast->stations);
    lsh_release(context, coast->lines.items);
    lsh_boxes_release(context, &coast->boxes);
    *coast = (lsh_coast){0};
}

leash_point lsh_coast_point(const lsh_coast *coast, double place) {
    const lsh_site site = lsh_site_of(place);
    const leash_point *edge = &coast->points[site.edge];
    return site.fraction > 0 ? lsh_within_limits(lsh_point_between(edge[0], edge[1], site.fraction))
                             : edge[0];
}

double lsh_coast_station(const lsh_coast *coast, double place) {
    return lsh_station_at_position(coast->stations, coast->count, place);
}

double lsh_coast_position(const lsh_coast *coast, double place) {
    const lsh_site site = lsh_site_of(place);
    const lsh_origin *edge = &coast->origins[site.edge];
    return edge->leave + (site.fraction > 0 ? site.fraction * (edge[1].arrive - edge->leave) : 0);
}

double lsh_coast_place(const lsh_coast *coast, const lsh_coast_line *line, double station) {
    return (double)line->first + lsh_position_at_station(coast->stations + line->first,
                                                         line->last - line->first + 1, station);
}

lsh_sighting lsh_coast_nearest(const lsh_coast *coast, leash_point from) {
    const lsh_foot foot = lsh_foot_in_boxes(&coast->boxes, coast->points, from);
    size_t low = 0;
    for (size_t high = coast->lines.count; low + 1 < high;) {
        const size_t middle = low + (high - low) / 2;
        *(coast->lines.items[middle].first <= foot.edge ? &low : &high) = middle;
    }
    const double place = (double)foot.edge + foot.fraction;
    return (lsh_sighting){&coast->lines.items[low], place, lsh_coast_point(coast, place),
                          foot.distance};
}

lsh_sighting lsh_nearest_within(const lsh_coast *coast, const lsh_coast_line *line,
                                leash_span places, leash_point from) {
    lsh_sighting nearest = {line, places.from, lsh_coast_point(coast, places.from), 0};
    nearest.distance = lsh_straight_distance(from, nearest.point);
    for (size_t edge = (size_t)places.from; (double)edge < places.to; edge++) {
        const double foot =
            (double)edge + lsh_nearest_fraction(from, coast->points[edge], coast->points[edge + 1]);
        const double place = lsh_lesser(lsh_greater(foot, places.from), places.to);
        const leash_point point = lsh_coast_point(coast, place);
        const double distance = lsh_straight_distance(from, point);
        if (distance < nearest.distance) {
            nearest = (lsh_sighting){line, place, point, distance};
        }
    }
    return nearest;
}

leash_point lsh_coast_heading(const lsh_coast *coast, lsh_sighting seen) {
    const lsh_coast_line *line = seen.line;
    const leash_point *points = coast->points;
    const lsh_site site = lsh_site_of(seen.place);
    if (site.fraction > 0) {
        return lsh_direction(points[site.edge], points[site.edge + 1]);
    }
    const bool first = site.edge == line->first;
    const bool last = site.edge == line->last;
    if (line->closed || !(first || last)) {
        const leash_point before = points[(first ? line->last : site.edge) - 1];
        const leash_point after = points[(last ? line->first : site.edge) + 1];
        return lsh_unit(
            lsh_moved(lsh_direction(before, seen.point), lsh_direction(seen.point, after), 1));
    }
    const double inward = first ? 1 : -1;
    const double inner =
        lsh_coast_place(coast, line, coast->stations[site.edge] + inward * seen.distance);
    const double place = fabs(inner - seen.place) < 1 ? seen.place + inward : inner;
    return lsh_scaled(lsh_direction(seen.point, lsh_coast_point(coast, place)), inward);
}

int lsh_coast_side(const lsh_coast *coast, lsh_sighting seen, leash_point from) {
    const double left = lsh_cross(lsh_coast_heading(coast, seen), lsh_offset(seen.point, from));
    const double blur = lsh_blur(seen.point, from);
    return (left > blur) - (left < -blur);
}

void lsh_retell_self_meeting(const lsh_context *context) {
    const leash_error was = *context->error;
    const char *figures = was.status == LEASH_LARGE_LOOP ? strrchr(was.message, ':') : NULL;
    lsh_describe(context, was.status,
                 "a piece of the %s crosses or touches itself at (%.15g, %.15g), where edge %zu "
                 "meets edge %zu%s%s",
                 lsh_part_name(was.places[0].part), was.point.x, was.point.y, was.places[0].index,
                 was.places[1].index, figures ? ", in a loop too large to repair" : "",
                 figures ? figures : "");
    lsh_locate_both(context, was.places[0], was.places[1], was.point);
}
