/* The left overbank is the right one of the river walked backward, so all here is on the right. Its
 * outline runs down the shore, and back up along the stubs' tips. */
#include "channel/overbank.h"

/* Legs end at least this part as far apart as their stations, or less if the bank is the shorter.
 */
static const double LEAST_SPREAD = 0.2;

/* The legs' ends are smoothed over this part of their length. */
static const double SMOOTHING = 0.5;

/* The part of its contour's distance that a leg keeps from a vertex. */
static const double CLEARANCE = 0.5;

/* Each try halves the stubs at one crossing. */
enum { MOST_TRIES = 48 };

/* What is known of each stub's leg. */
typedef struct leg {
    double along;  /* the river, from the first stub */
    double length; /* about */
    double end;    /* along the shore */
    double smoothed;
} leg;

typedef struct builder {
    const lsh_context *context;
    const lsh_family *family;
    lsh_hand hand;
    lsh_stub *stubs;
    size_t count; /* of those */
    lsh_overbank *overbank;
    lsh_points shore;  /* from where the river comes in to where it goes out */
    lsh_indices edges; /* for each of its points */
    double *stations;  /* likewise */
    lsh_boxes boxes;   /* of its part that is the bank */
    leg *legs;
    lsh_points outline;
    LSH_ARRAY(lsh_overbank_vertex) corners; /* for each of its points */
} builder;

static size_t member_of(const builder *build, size_t level) {
    return build->hand == LSH_RIGHT_HAND ? level : build->count - 1 - level;
}

static const lsh_station *station_of(const builder *build, size_t level) {
    return &build->family->members.stations.items[member_of(build, level)];
}

static leash_status refuse(const builder *build, const char *cause, leash_point point) {
    lsh_describe(build->context, LEASH_BAD_ARGUMENT,
                 "no cut lines can be laid: near (%.15g, %.15g) the line to follow %s", point.x,
                 point.y, cause);
    lsh_locate(build->context, (leash_place){LEASH_PART_NONE, 0}, point);
    return LEASH_BAD_ARGUMENT;
}

/* ---- The shore ---------------------------------------------------------------------------- */

/* A river that ends in the water goes straight on. */
static lsh_hit meet_shore(const builder *build, int end) {
    const lsh_station *station = station_of(build, end == 0 ? 0 : build->count - 1);
    const bool onward = (end == 1) == (build->hand == LSH_RIGHT_HAND);
    return lsh_shoot(build->family->reach->strip.mesh, NULL,
                     (lsh_ray){station->triangle, station->at.point,
                               lsh_scaled(station->at.tangent, onward ? 1 : -1)});
}

static leash_status add_to_shore(builder *build, leash_point point, uint32_t edge) {
    if (build->shore.count > 0 &&
        lsh_same_point(point, build->shore.items[build->shore.count - 1])) {
        return LEASH_OK;
    }
    LSH_TRY(LSH_PUSH(build->context, &build->shore, point));
    return LSH_PUSH(build->context, &build->edges, edge);
}

static leash_status follow_shore(builder *build) {
    const lsh_mesh *mesh = build->family->reach->strip.mesh;
    const lsh_hit ends[2] = {meet_shore(build, 0), meet_shore(build, 1)};
    LSH_CHECK(build->context, ends[0].vertex != LSH_NONE && ends[1].vertex != LSH_NONE);
    uint32_t vertex = ends[0].vertex;
    uint32_t edges = lsh_edges_between(mesh, vertex, ends[1].vertex);
    if (edges == 0 && lsh_straight_distance(lsh_point_of(mesh, vertex), ends[1].point) <=
                          lsh_straight_distance(lsh_point_of(mesh, vertex), ends[0].point)) {
        edges = lsh_shore_of(mesh, vertex).count;
    }
    LSH_TRY(add_to_shore(build, ends[0].point, vertex));
    for (; edges > 0; edges--) {
        vertex = lsh_vertex_after(mesh, vertex);
        LSH_TRY(add_to_shore(build, lsh_point_of(mesh, vertex), vertex));
    }
    LSH_TRY(add_to_shore(build, ends[1].point, LSH_NONE));
    build->stations = lsh_allocate(build->context, build->shore.count, sizeof *build->stations);
    if (!build->stations) {
        return LEASH_NO_MEMORY;
    }
    lsh_measure_stations(build->shore.items, build->shore.count, 0, build->stations);
    return LEASH_OK;
}

/* ---- Where the legs end ------------------------------------------------------------------- */

/* The least change, by squares, after which the ends never fall: neighbours that do are pooled.
 * Until the last step `smoothed` is the size of the pool that ends with a leg. */
static void put_in_order(leg *legs, size_t count) {
    for (size_t i = 0; i < count; i++) {
        leg *own = &legs[i];
        own->smoothed = 1;
        while ((size_t)own->smoothed <= i && legs[i - (size_t)own->smoothed].end > own->end) {
            const leg *pool = &legs[i - (size_t)own->smoothed];
            own->smoothed += pool->smoothed;
            own->end += (pool->end - own->end) * pool->smoothed / own->smoothed;
        }
    }
    for (size_t last = count; last > 0;) {
        const leg pool = legs[last - 1];
        for (size_t left = (size_t)pool.smoothed; left > 0; left--) {
            legs[--last].end = pool.end;
        }
    }
}

/* The mean of a running average from each side. Both keep the order, and their lags cancel. */
static void smooth_ends(leg *legs, size_t count) {
    const double slope = (legs[count - 1].end - legs[0].end) / legs[count - 1].along;
    for (int back = 0; back < 2; back++) {
        const leg *last = &legs[back ? count - 1 : 0];
        double mean = last->end + (back ? 1 : -1) * slope * SMOOTHING * last->length;
        for (size_t step = 0; step < count; step++) {
            leg *own = &legs[back ? count - 1 - step : step];
            const double apart = fabs(own->along - last->along);
            mean +=
                (own->end - mean) * lsh_clamp_fraction(apart / (apart + SMOOTHING * own->length));
            own->smoothed = back ? (own->smoothed + mean) / 2 : mean;
            last = own;
        }
    }
}

/* Each leg makes for the nearest point of the bank, as far as order and an even spread allow. */
static leash_status aim_legs(builder *build, size_t first, size_t last) {
    const leash_point *bank = &build->shore.items[first];
    LSH_TRY(lsh_box_edges(build->context, bank, last - first, &build->boxes));
    const double margin = 0x1p-20 * (build->stations[last] - build->stations[first]);
    const lsh_stretch range = {build->stations[first] + margin, build->stations[last] - margin};
    const double start = station_of(build, 0)->at.station;
    const double river = fabs(station_of(build, build->count - 1)->at.station - start);
    const double spread = LEAST_SPREAD * lsh_lesser((range.to - range.from) / river, 1);
    for (size_t i = 0; i < build->count; i++) {
        const lsh_stub *stub = &build->stubs[member_of(build, i)];
        const lsh_foot foot = lsh_foot_in_boxes(
            &build->boxes, bank,
            lsh_stub_point(station_of(build, i), stub, build->hand, stub->room[build->hand]));
        const double *edge = &build->stations[first + foot.edge];
        const double along = fabs(station_of(build, i)->at.station - start);
        build->legs[i] = (leg){along, foot.distance,
                               edge[0] + foot.fraction * (edge[1] - edge[0]) - spread * along, 0};
    }
    put_in_order(build->legs, build->count);
    smooth_ends(build->legs, build->count);
    for (leg *own = build->legs; own < build->legs + build->count; own++) {
        own->end = lsh_greater(lsh_lesser(own->smoothed, range.to - spread * river), range.from) +
                   spread * own->along;
    }
    return LEASH_OK;
}

static leash_status place_legs(builder *build) {
    const lsh_reach *reach = build->family->reach;
    const size_t edges = build->shore.count - 1;
    size_t first = 0;
    while (first < edges && !lsh_bank_has_edge(reach, build->hand, build->edges.items[first])) {
        first++;
    }
    size_t last = first;
    while (last < edges && lsh_bank_has_edge(reach, build->hand, build->edges.items[last])) {
        last++;
    }
    if (first == last) {
        return refuse(build, "has no bank on one side", station_of(build, 0)->at.point);
    }
    build->legs = lsh_allocate(build->context, build->count, sizeof *build->legs);
    return build->legs ? aim_legs(build, first, last) : LEASH_NO_MEMORY;
}

/* ---- The outline -------------------------------------------------------------------------- */

static leash_status add_vertex(builder *build, leash_point point, double level, uint32_t edge) {
    LSH_TRY(LSH_PUSH(build->context, &build->outline, point));
    return LSH_PUSH(build->context, &build->corners, (lsh_overbank_vertex){level, edge});
}

/* Takes the first leg that ends past a station of the shore. Beyond the legs, levels go on at the
 * river's mean rate. */
static double level_at(const builder *build, size_t next, double station) {
    const leg *legs = build->legs;
    const double top = (double)build->count - 1;
    if (next == 0 || next == build->count) {
        const leg *nearest = &legs[next - (next > 0)];
        return (next > 0 ? top : 0) + (station - nearest->end) * top / legs[build->count - 1].along;
    }
    return (double)next - (legs[next].end - station) / (legs[next].end - legs[next - 1].end);
}

/* The shore's own vertices, and one for each leg's end that is not too near another. */
static leash_status outline_shore(builder *build) {
    const double near = 16 * lsh_graze(build->family->reach->strip.mesh);
    size_t next = 0;
    for (size_t i = 0; i < build->shore.count; i++) {
        const leash_point *points = &build->shore.items[i];
        const double *stations = &build->stations[i];
        const uint32_t edge = build->edges.items[i];
        LSH_TRY(add_vertex(build, points[0], level_at(build, next, stations[0]), edge));
        double last = stations[0];
        for (; i + 1 < build->shore.count && next < build->count &&
               build->legs[next].end <= stations[1];
             next++) {
            const double end = build->legs[next].end;
            if (end - last > near && stations[1] - end > near) {
                const leash_point point = lsh_point_between(
                    points[0], points[1], (end - stations[0]) / (stations[1] - stations[0]));
                LSH_TRY(add_vertex(build, lsh_nudge_left(point, points[0], points[1]), (double)next,
                                   edge));
                last = end;
            }
        }
    }
    return LEASH_OK;
}

static leash_status outline_stubs(builder *build) {
    const double top = (double)build->count - 1;
    const double highest = build->corners.items[build->outline.count - 1].level;
    LSH_TRY(add_vertex(build, station_of(build, build->count - 1)->at.point, (top + highest) / 2,
                       LSH_NONE));
    for (size_t level = build->count; level-- > 0;) {
        const lsh_stub *stub = &build->stubs[member_of(build, level)];
        const leash_point tip =
            lsh_stub_point(station_of(build, level), stub, build->hand, stub->lengths[build->hand]);
        LSH_TRY(add_vertex(build, tip, (double)level, LSH_NONE));
    }
    return add_vertex(build, station_of(build, 0)->at.point, build->corners.items->level / 2,
                      LSH_NONE);
}

/* Of the stub whose tip is a point of the outline; for another point, it is past the last. */
static size_t level_of_tip(const builder *build, size_t point) {
    return build->outline.count - 2 - point;
}

static void halve_stubs(const builder *build, uint32_t edge) {
    for (size_t point = edge; point < (size_t)edge + 2; point++) {
        if (level_of_tip(build, point) < build->count) {
            build->stubs[member_of(build, level_of_tip(build, point))].lengths[build->hand] /= 2;
        }
    }
}

/* If the outline is simple, then with the stubs it covers the water once. */
static leash_status mesh_overbank(builder *build) {
    lsh_mesh *mesh = &build->overbank->mesh;
    const size_t on_shore = build->outline.count;
    lsh_crossing fault = {.point = build->outline.items[0]};
    for (int i = 0; i < MOST_TRIES; i++) {
        build->outline.count = build->corners.count = on_shore;
        lsh_even_stubs(build->family, build->hand, build->stubs);
        LSH_TRY(outline_stubs(build));
        LSH_TRY(LSH_RESERVE(build->context, &build->outline, build->outline.count + 1));
        const lsh_ring ring = {build->outline.items, (uint32_t)build->outline.count, 1};
        ring.points[ring.count] = ring.points[0];
        const leash_status status = lsh_mesh_create(build->context, &ring, 1, mesh, &fault);
        if (status != LEASH_NOT_SIMPLE && (status != LEASH_OK || mesh->shores.count == 1)) {
            return status;
        }
        if (status == LEASH_OK) { /* a tip touches something, by chance */
            for (size_t k = 0; k < build->count; k++) {
                build->stubs[k].lengths[build->hand] *= 1 - 0x1p-20;
            }
        } else {
            halve_stubs(build, fault.edges[0]);
            halve_stubs(build, fault.edges[1]);
        }
        lsh_mesh_release(build->context, mesh);
        *mesh = (lsh_mesh){0};
    }
    return refuse(build, "meets itself, or turns straight back", fault.point);
}

/* On a bridge the mesh also has the vertices of the other side. */
static void level_vertices(const builder *build) {
    const lsh_overbank *overbank = build->overbank;
    for (size_t i = 0; i < overbank->mesh.vertices.count; i++) {
        const lsh_vertex *vertex = &overbank->mesh.vertices.items[i];
        const leash_point *edge = &build->outline.items[vertex->edge];
        const lsh_overbank_vertex own = build->corners.items[vertex->edge];
        const double next = build->corners.items[(vertex->edge + 1) % build->corners.count].level;
        const double part = lsh_nearest_fraction(vertex->point, edge[0], edge[1]);
        overbank->vertices[i] =
            (lsh_overbank_vertex){own.level + part * (next - own.level), own.edge};
        if (level_of_tip(build, vertex->edge) < build->count) {
            overbank->doors[level_of_tip(build, vertex->edge)] = vertex->out;
        }
    }
}

static leash_status build_overbank(builder *build) {
    lsh_overbank *overbank = build->overbank;
    LSH_TRY(follow_shore(build));
    LSH_TRY(place_legs(build));
    LSH_TRY(outline_shore(build));
    LSH_TRY(mesh_overbank(build));
    overbank->vertices =
        lsh_allocate(build->context, overbank->mesh.vertices.count, sizeof *overbank->vertices);
    overbank->doors = overbank->vertices ? lsh_allocate_zeroed(build->context, build->count,
                                                               sizeof *overbank->doors)
                                         : NULL;
    if (!overbank->doors) {
        return LEASH_NO_MEMORY;
    }
    level_vertices(build);
    return LEASH_OK;
}

leash_status lsh_overbank_init(const lsh_context *context, const lsh_family *family, lsh_hand hand,
                               lsh_stub *stubs, lsh_overbank *overbank) {
    *overbank = (lsh_overbank){0};
    builder build = {context, family, hand, .count = family->members.stations.count,
                     .overbank = overbank};
    build.stubs = stubs;
    const leash_status status = build_overbank(&build);
    lsh_release(context, build.shore.items);
    lsh_release(context, build.edges.items);
    lsh_release(context, build.stations);
    lsh_boxes_release(context, &build.boxes);
    lsh_release(context, build.legs);
    lsh_release(context, build.outline.items);
    lsh_release(context, build.corners.items);
    return status;
}

void lsh_overbank_release(const lsh_context *context, lsh_overbank *overbank) {
    lsh_mesh_release(context, &overbank->mesh);
    lsh_release(context, overbank->vertices);
    lsh_release(context, overbank->doors);
}

/* ---- A leg -------------------------------------------------------------------------------- */

static const lsh_overbank_vertex *vertex_of(const lsh_overbank *overbank, uint32_t vertex) {
    return &overbank->vertices[vertex];
}

/* The funnel algorithm, through windows that are given by their right ends and their left. The last
 * is a point. */
static leash_status pull_taut(const lsh_context *context, const lsh_points *windows,
                              lsh_points *path) {
    const leash_point *ends = windows->items;
    for (size_t first = 0; first < windows->count;) {
        const leash_point apex = path->items[path->count - 1];
        size_t tightest[2] = {first, first + 1};
        size_t corner = windows->count - 1;
        for (size_t i = first + 2; i < windows->count && corner == windows->count - 1; i++) {
            const size_t hand = i % 2;
            const int inward = hand == LSH_RIGHT_HAND ? 1 : -1;
            if (lsh_orientation(apex, ends[tightest[!hand]], ends[i]) == inward) {
                corner = tightest[!hand];
            } else if (lsh_orientation(apex, ends[tightest[hand]], ends[i]) != -inward) {
                tightest[hand] = i;
            }
        }
        LSH_TRY(lsh_same_point(apex, ends[corner]) ? LEASH_OK
                                                   : LSH_PUSH(context, path, ends[corner]));
        first = corner - corner % 2 + 2;
    }
    return LEASH_OK;
}

leash_status lsh_draw_leg(const lsh_context *context, const lsh_overbank *overbank,
                          lsh_leg_start start, lsh_points *windows, lsh_points *path,
                          lsh_hit *end) {
    const lsh_mesh *mesh = &overbank->mesh;
    const double level =
        lsh_lesser((double)start.level + start.fraction, nextafter((double)start.level + 1, 0));
    uint32_t side = overbank->doors[start.level + 1];
    LSH_TRY(LSH_PUSH(context, path,
                     lsh_point_between(lsh_target_point(mesh, side), lsh_origin_point(mesh, side),
                                       start.fraction)));
    windows->count = 0;
    for (;;) { /* the contour leaves each triangle by the side that rises past it */
        const bool low_apex = vertex_of(overbank, lsh_apex_of(mesh, side))->level <= level;
        side = low_apex ? lsh_previous(side) : lsh_next(side);
        const lsh_overbank_vertex *low = vertex_of(overbank, lsh_origin_of(mesh, side));
        const double part = (level - low->level) /
                            (vertex_of(overbank, lsh_target_of(mesh, side))->level - low->level);
        const leash_point from = lsh_origin_point(mesh, side);
        const leash_point to = lsh_target_point(mesh, side);
        if (lsh_twin(mesh, side) == LSH_NONE) {
            const leash_point point = lsh_nudge_left(lsh_point_between(from, to, part), from, to);
            *end = (lsh_hit){low->edge, side, point, point};
            LSH_TRY(LSH_PUSH(context, windows, point));
            LSH_TRY(LSH_PUSH(context, windows, point));
            return pull_taut(context, windows, path);
        }
        if (part > 0x1p-30 && part < 1 - 0x1p-30) { /* or else it starts or ends in that vertex */
            LSH_TRY(LSH_PUSH(context, windows, lsh_point_between(from, to, CLEARANCE * part)));
            LSH_TRY(
                LSH_PUSH(context, windows, lsh_point_between(to, from, CLEARANCE * (1 - part))));
        }
        side = lsh_twin(mesh, side);
    }
}
