/* The line is cut wherever it meets the shore, and its parts in the water are its *runs*. */
#include "channel/along.h"

#include "base/sort.h"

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

leash_status lsh_along_init(const lsh_context *context, const lsh_reach *reach,
                            const leash_point *line, size_t count, lsh_along *along) {
    *along = (lsh_along){.reach = reach};
    LSH_TRY(read_line(context, line, count, &along->vertices));
    along->length = along->vertices.items[along->vertices.count - 1].station;
    return lsh_locator_init(context, reach->strip.mesh, &along->locator);
}

void lsh_along_release(const lsh_context *context, lsh_along *along) {
    lsh_boxes_release(context, &along->locator.boxes);
    lsh_release(context, along->vertices.items);
}

lsh_sample lsh_along_sample(const lsh_along *along, double station) {
    const lsh_samples *vertices = &along->vertices;
    return sample_of(&vertices->items[lsh_sample_before(vertices, station)], station,
                     LSH_AT_END * along->length);
}

uint32_t lsh_along_triangle(const lsh_along *along, leash_point point, uint32_t guess) {
    const uint32_t triangle = lsh_locate_point(&along->locator, point, guess);
    return triangle != LSH_NONE && lsh_reach_has(along->reach, triangle) ? triangle : LSH_NONE;
}

lsh_station lsh_along_station(const lsh_along *along, double station, uint32_t guess) {
    const lsh_sample at = lsh_along_sample(along, station);
    return (lsh_station){at, lsh_along_triangle(along, at.point, guess), -1, false};
}

static leash_status refuse_dry_line(const lsh_context *context, const lsh_along *along) {
    const leash_point start = along->vertices.items[0].point;
    return LSH_FAIL(context, LEASH_BAD_ARGUMENT,
                    "the line to follow, which starts at (%.15g, %.15g), has no station in "
                    "the water between the curves",
                    start.x, start.y);
}

/* Leaves out a station that is not in the water. */
static leash_status add_station(const lsh_context *context, const lsh_along *along, double station,
                                lsh_stations *stations) {
    const lsh_station placed = lsh_along_station(
        along, station,
        stations->count > 0 ? stations->items[stations->count - 1].triangle : LSH_NONE);
    return placed.triangle == LSH_NONE ? LEASH_OK : LSH_PUSH(context, stations, placed);
}

/* Stations count from the line's start. But only its part near the water decides a spacing, or is
 * held to the limit, so it may be of any length. */
leash_status lsh_stations_along(const lsh_context *context, const lsh_along *along,
                                lsh_spread spread, lsh_stations *stations) {
    const lsh_stretch near = stretch_in_box(&along->vertices, &along->locator.boxes);
    lsh_plan made;
    LSH_TRY(lsh_plan_on_reach(context, along->reach, spread,
                              spread.count > 0 ? along->length : near.to - near.from, &made));
    double all = (double)made.count;
    if (spread.count == 0) {
        all = lsh_stations_within(along->length, made.spacing);
        made.offset = floor(near.from / made.spacing);
        made.count = (size_t)lsh_lesser((double)made.count + 2, all - made.offset);
    }
    for (size_t i = 0; i < made.count; i++) {
        LSH_TRY(lsh_tick(context, "placing stations", i, made.count));
        const double station = lsh_lesser((made.offset + (double)i) * made.spacing, along->length);
        LSH_TRY(add_station(context, along, station, stations));
    }
    stations->skipped = (size_t)lsh_lesser(all, (double)(SIZE_MAX / 4)) - stations->count;
    return stations->count > 0 ? LEASH_OK : refuse_dry_line(context, along);
}

/* ---- Runs --------------------------------------------------------------------------------- */

/* A vertex where the line has turned by less than 10°, by its cosine, may be passed over. */
static const double SLIGHT_TURN = 0.985;

typedef struct spreader {
    const lsh_context *context;
    const lsh_along *along;
    lsh_density density;
    lsh_stations *stations;
    LSH_ARRAY(double) meetings; /* the stations at which the line meets the shore, and its ends */
    uint64_t *order;
} spreader;

/* The search goes by triangles, whose sides are all the shore's edges. */
static leash_status meet_shore(spreader *work, const lsh_sample *step) {
    const lsh_locator *locator = &work->along->locator;
    const lsh_mesh *mesh = locator->mesh;
    const leash_point own[2] = {step[0].point, step[1].point};
    lsh_box_search search = lsh_search_boxes(&locator->boxes, own, 2, lsh_graze(mesh), 0);
    for (size_t triangle = 0; lsh_next_near(&search, &triangle);) {
        for (uint32_t i = 3 * (uint32_t)triangle; i < 3 * triangle + 3; i++) {
            const leash_point edge[2] = {lsh_origin_point(mesh, i), lsh_target_point(mesh, i)};
            if (lsh_twin(mesh, i) == LSH_NONE &&
                lsh_orientation(own[0], own[1], edge[0]) !=
                    lsh_orientation(own[0], own[1], edge[1]) &&
                lsh_orientation(edge[0], edge[1], own[0]) !=
                    lsh_orientation(edge[0], edge[1], own[1])) {
                const double part = lsh_crossing_fraction(own, edge);
                LSH_TRY(LSH_PUSH(work->context, &work->meetings,
                                 step[0].station + part * (step[1].station - step[0].station)));
            }
        }
    }
    return LEASH_OK;
}

/* Appends the stations after one, up to and with another. */
static leash_status fill_straight(const spreader *work, lsh_stretch straight) {
    for (double at = straight.from; at < straight.to;) {
        at = lsh_next_graded(straight, work->density.step, at);
        LSH_TRY(add_station(work->context, work->along, at, work->stations));
    }
    return LEASH_OK;
}

static leash_status fill_run(const spreader *work, lsh_stretch run) {
    const lsh_samples *vertices = &work->along->vertices;
    lsh_stations *stations = work->stations;
    const size_t before = stations->count;
    LSH_TRY(add_station(work->context, work->along, run.from, stations));
    lsh_sample kept = lsh_along_sample(work->along, run.from);
    for (size_t i = lsh_sample_before(vertices, run.from) + 1; vertices->items[i].station < run.to;
         i++) {
        LSH_TRY(lsh_tick(work->context, "placing stations", i, vertices->count));
        const lsh_sample *vertex = &vertices->items[i];
        if (vertex[1].station - kept.station > work->density.passed ||
            lsh_dot(kept.tangent, lsh_direction(vertex->point, vertex[1].point)) < SLIGHT_TURN) {
            LSH_TRY(fill_straight(work, (lsh_stretch){kept.station, vertex->station}));
            kept = *vertex;
        }
    }
    LSH_TRY(fill_straight(work, (lsh_stretch){kept.station, run.to}));
    if (stations->count > before) {
        stations->items[stations->count - 1].last = true;
    }
    return LEASH_OK;
}

static bool is_less(const void *data, uint32_t first, uint32_t second) {
    const double *values = data;
    return values[first] < values[second];
}

static leash_status fill_runs(spreader *work) {
    const lsh_along *along = work->along;
    LSH_TRY(LSH_PUSH(work->context, &work->meetings, 0));
    for (size_t i = 0; i + 1 < along->vertices.count; i++) {
        LSH_TRY(lsh_tick(work->context, "following the line", i, along->vertices.count));
        LSH_TRY(meet_shore(work, &along->vertices.items[i]));
    }
    LSH_TRY(LSH_PUSH(work->context, &work->meetings, along->length));
    const double *meetings = work->meetings.items;
    const size_t count = work->meetings.count;
    work->order = lsh_allocate(work->context, count, sizeof *work->order);
    if (!work->order) {
        return LEASH_NO_MEMORY;
    }
    for (uint32_t i = 0; i < count; i++) {
        work->order[i] = lsh_record((uint32_t)(0x1p31 * (meetings[i] / along->length)), i);
    }
    LSH_TRY(
        lsh_sort_records(work->context, work->order, count, &(lsh_tiebreak){is_less, meetings}));
    for (size_t i = 1; i < count; i++) {
        const double from = meetings[lsh_record_index(work->order[i - 1])];
        const double to = meetings[lsh_record_index(work->order[i])];
        /* A run keeps clear of the shore by a good many roundings. */
        const double margin = 64 * lsh_graze(along->locator.mesh) + 4 * LSH_AT_END * to;
        if (to - from > 4 * margin &&
            lsh_along_station(along, (from + to) / 2, LSH_NONE).triangle != LSH_NONE) {
            LSH_TRY(fill_run(work, (lsh_stretch){from + margin, to - margin}));
        }
    }
    return LEASH_OK;
}

leash_status lsh_dense_along(const lsh_context *context, const lsh_along *along,
                             lsh_density density, lsh_stations *stations) {
    spreader work = {context, along, density, .stations = stations};
    const leash_status status = fill_runs(&work);
    lsh_release(context, work.meetings.items);
    lsh_release(context, work.order);
    LSH_TRY(status);
    return stations->count > 0 ? LEASH_OK : refuse_dry_line(context, along);
}
