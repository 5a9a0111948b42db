/* A spread becomes a plan, and a plan becomes points with directions. */
#include "channel/stations.h"

#include "mesh/locate.h"

/* The default spacing gives about this many sections, at the least and at the most. */
enum { FEWEST_BY_DEFAULT = 20, MOST_BY_DEFAULT = 2000 };

/* A station this near to an end, as a part of the length, is at that end. */
static const double AT_END = 0x1p-40;

leash_status lsh_check_spread(const lsh_context *context, lsh_spread spread, const char *samples) {
    if (!(spread.spacing >= 0 && spread.spacing < INFINITY)) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT,
                        "the spacing is %g, but it must be a positive, finite length",
                        spread.spacing);
    }
    if (spread.spacing > 0 && spread.count > 0) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT, "give a spacing or a count of %s, not both",
                        samples);
    }
    if (spread.count > LEASH_MAX_SAMPLES) {
        return LSH_FAIL(context, LEASH_LIMIT, "the count of %s is %zu, and the limit is %d",
                        samples, spread.count, LEASH_MAX_SAMPLES);
    }
    return LEASH_OK;
}

static double stations_within(double length, double spacing) {
    return floor(length / spacing * (1 + AT_END)) + 1;
}

leash_status lsh_check_density(const lsh_context *context, double length, double spacing,
                               const char *samples) {
    if (spacing > 0 && stations_within(length, spacing) > LEASH_MAX_SAMPLES) {
        return LSH_FAIL(context, LEASH_LIMIT,
                        "a spacing of %g gives %.3g %s on a centreline of length %g, and the limit "
                        "is %d: use a spacing above %.3g",
                        spacing, stations_within(length, spacing), samples, length,
                        LEASH_MAX_SAMPLES, 1.01 * length / LEASH_MAX_SAMPLES);
    }
    return LEASH_OK;
}

double lsh_round_spacing(double length) {
    const double generous = 1.01 * length;
    const double power = pow(10, floor(log10(generous)));
    if (generous >= 5 * power) {
        return 5 * power;
    }
    return generous >= 2 * power ? 2 * power : power;
}

static double mean_diameter(const lsh_centerline *line) {
    const lsh_sample *samples = line->samples.items;
    double sum = 0;
    for (size_t i = 1; i < line->samples.count; i++) {
        sum += (samples[i].station - samples[i - 1].station) *
               (samples[i].radius + samples[i - 1].radius);
    }
    return line->length > 0 ? sum / line->length : 0;
}

leash_status lsh_plan_stations(const lsh_context *context, lsh_spread spread, double length,
                               double widest, lsh_plan *plan) {
    if (spread.count > 0) {
        *plan = (lsh_plan){0.5, length / (double)spread.count, spread.count};
        return LEASH_OK;
    }
    if (spread.spacing == 0) {
        /* Rounding may take a spacing down by this factor. */
        spread.spacing = lsh_round_spacing(lsh_greater(widest, 2.5 * length / MOST_BY_DEFAULT));
    }
    LSH_TRY(lsh_check_density(context, length, spread.spacing, "sections"));
    *plan = (lsh_plan){0, spread.spacing, (size_t)stations_within(length, spread.spacing)};
    return LEASH_OK;
}

static leash_status make_plan(const lsh_context *context, const lsh_reach *reach, lsh_spread spread,
                              double length, lsh_plan *plan) {
    const double widest = lsh_lesser(mean_diameter(&reach->line), length / FEWEST_BY_DEFAULT);
    return lsh_plan_stations(context, spread, length, widest, plan);
}

lsh_station lsh_station_at(const lsh_reach *reach, double station) {
    const double length = reach->line.length;
    if (length == 0) {
        return (lsh_station){reach->line.vertices.items[0], LSH_NONE, 0};
    }
    const bool round = reach->closed && station > (1 + 2 * AT_END) * length;
    const double own = lsh_lesser(round ? station - length : station, length);
    lsh_station placed = {lsh_line_at(&reach->strip, &reach->line, own), LSH_NONE, -1};
    placed.triangle = reach->strip.portals.items[placed.at.cell].triangle;
    placed.at.station = round ? station : own;
    if (own <= AT_END * length || own >= (1 - AT_END) * length) {
        placed.end = own > length / 2;
    }
    return placed;
}

leash_status lsh_own_stations(const lsh_context *context, const lsh_reach *reach, lsh_spread spread,
                              lsh_stations *stations) {
    lsh_plan made = {.count = spread.count > 0 ? spread.count : 1};
    if (reach->line.length > 0) {
        LSH_TRY(make_plan(context, reach, spread, reach->line.length, &made));
    }
    LSH_TRY(LSH_RESERVE(context, stations, made.count));
    for (size_t i = 0; i < made.count; i++) {
        LSH_TRY(lsh_tick(context, "placing stations", i, made.count));
        const lsh_station placed = lsh_station_at(reach, (made.offset + (double)i) * made.spacing);
        if (!reach->closed || placed.end != 1) {
            stations->items[stations->count++] = placed;
        }
    }
    return LEASH_OK;
}

/* ---- The caller's line -------------------------------------------------------------------- */

/* The line's vertices without repeats, each with its station and the circle through its neighbours.
 */
static leash_status read_line(const lsh_context *context, const leash_point *line, size_t count,
                              lsh_samples *vertices) {
    for (size_t i = 0; i < count; i++) {
        lsh_sample vertex = {.point = line[i]};
        if (vertices->count > 0) {
            const lsh_sample *last = &vertices->items[vertices->count - 1];
            vertex.station = last->station + lsh_straight_distance(last->point, line[i]);
            if (vertex.station == last->station) {
                continue;
            }
        }
        LSH_TRY(LSH_PUSH(context, vertices, vertex));
    }
    if (vertices->count < 2) {
        return LSH_FAIL(context, LEASH_TOO_FEW_POINTS, "the line to follow has no length");
    }
    for (size_t i = 1; i + 1 < vertices->count; i++) {
        lsh_sample *own = &vertices->items[i];
        const leash_point before = lsh_direction(own[-1].point, own->point);
        const leash_point after = lsh_direction(own->point, own[1].point);
        const double span = lsh_straight_distance(own[-1].point, own[1].point);
        own->tangent = lsh_unit(lsh_midpoint(before, after));
        own->curvature = span > 0 ? 2 * lsh_cross(before, after) / span : 0;
    }
    return LEASH_OK;
}

/* The direction is the segment's own, but at a vertex it is halfway between two. */
static lsh_sample sample_of(const lsh_sample *segment, double station, double rounding) {
    const double fraction = lsh_clamp_fraction((station - segment[0].station) /
                                               (segment[1].station - segment[0].station));
    const lsh_sample *nearer = &segment[fraction > 0.5];
    const bool at_bend =
        fabs(station - nearer->station) <= rounding && lsh_length(nearer->tangent) > 0;
    return (lsh_sample){.point = lsh_point_between(segment[0].point, segment[1].point, fraction),
                        .tangent = at_bend ? nearer->tangent
                                           : lsh_direction(segment[0].point, segment[1].point),
                        .curvature = segment[0].curvature +
                                     fraction * (segment[1].curvature - segment[0].curvature),
                        .station = station};
}

/* The stations between which a line is in a box; none, with `from` past `to`, if it never is. */
static lsh_stretch stretch_in_box(const lsh_samples *line, const lsh_boxes *boxes) {
    const lsh_octagon *box = &boxes->nodes[1];
    lsh_stretch whole = {INFINITY, -INFINITY};
    for (const lsh_sample *step = line->items; step + 1 < line->items + line->count; step++) {
        const leash_point from = lsh_offset(boxes->origin, step[0].point);
        const leash_point along = lsh_direction(step[0].point, step[1].point);
        lsh_stretch own = {step[0].station, step[1].station};
        for (int axis = 0; axis < 2; axis++) {
            const double start = axis == 0 ? from.x : from.y;
            const double speed = axis == 0 ? along.x : along.y;
            if (speed != 0) {
                const double low = step->station + (box->low[axis] - start) / speed;
                const double high = step->station + (box->high[axis] - start) / speed;
                own = (lsh_stretch){lsh_greater(own.from, lsh_lesser(low, high)),
                                    lsh_lesser(own.to, lsh_greater(low, high))};
            } else if (start < box->low[axis] || start > box->high[axis]) {
                own.to = -INFINITY;
            }
        }
        if (own.from <= own.to) {
            whole = (lsh_stretch){lsh_lesser(whole.from, own.from), own.to};
        }
    }
    return whole;
}

/* Stations count from the line's start. But only its part near the water decides a spacing, or is
 * held to the limit, so it may be of any length. */
static leash_status place_along(const lsh_context *context, const lsh_reach *reach,
                                const lsh_locator *locator, const lsh_samples *vertices,
                                lsh_spread spread, lsh_stations *stations) {
    const lsh_mesh *mesh = reach->strip.mesh;
    const double length = vertices->items[vertices->count - 1].station;
    const uint32_t shore = mesh->vertices.items[reach->strip.portals.items[0].ends[0]].shore;
    const lsh_stretch near = stretch_in_box(vertices, &locator->boxes);
    if (!(near.from < near.to)) {
        return LEASH_OK;
    }
    lsh_plan made;
    LSH_TRY(
        make_plan(context, reach, spread, spread.count > 0 ? length : near.to - near.from, &made));
    double all = (double)made.count;
    if (spread.count == 0) {
        all = stations_within(length, made.spacing);
        made.offset = floor(near.from / made.spacing);
        made.count = (size_t)lsh_lesser((double)made.count + 2, all - made.offset);
    }
    const lsh_sample *segment = vertices->items;
    uint32_t triangle = LSH_NONE;
    for (size_t i = 0; i < made.count; i++) {
        LSH_TRY(lsh_tick(context, "placing stations", i, made.count));
        const double station = lsh_lesser((made.offset + (double)i) * made.spacing, length);
        while (segment[1].station < station) {
            segment++;
        }
        const lsh_sample at = sample_of(segment, station, AT_END * length);
        triangle = lsh_locate_point(locator, at.point, triangle);
        if (triangle != LSH_NONE &&
            mesh->vertices.items[lsh_origin_of(mesh, 3 * triangle)].shore == shore) {
            LSH_TRY(LSH_PUSH(context, stations, (lsh_station){at, triangle, -1}));
        }
    }
    stations->skipped = (size_t)lsh_lesser(all, (double)(SIZE_MAX / 4)) - stations->count;
    return LEASH_OK;
}

leash_status lsh_stations_along(const lsh_context *context, const lsh_reach *reach,
                                const leash_point *line, size_t count, lsh_spread spread,
                                lsh_stations *stations) {
    lsh_samples vertices = {0};
    lsh_locator locator = {0};
    leash_status status = read_line(context, line, count, &vertices);
    if (status == LEASH_OK) {
        status = lsh_locator_init(context, reach->strip.mesh, &locator);
    }
    if (status == LEASH_OK && reach->strip.portals.count > 0) {
        status = place_along(context, reach, &locator, &vertices, spread, stations);
    }
    lsh_boxes_release(context, &locator.boxes);
    lsh_release(context, vertices.items);
    return status;
}
