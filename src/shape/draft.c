/* Keeps a draft's points and their origins in step. */
#include "shape/draft.h"

#include "geometry/polyline.h"

lsh_draft lsh_draft_of(const leash_point *points, size_t count, leash_part part, bool ring) {
    LSH_ASSERT(count <= LEASH_MAX_VERTICES);
    const bool closed = count > 1 && lsh_same_point(points[0], points[count - 1]);
    return (lsh_draft){(leash_point *)points,
                       {count - (ring && closed), count, .ring = ring, .closed = closed},
                       .part = part};
}

void lsh_draft_drop_points(const lsh_context *context, lsh_draft *line) {
    lsh_release(context, line->owned ? line->points : NULL);
    line->points = NULL;
}

void lsh_draft_release(const lsh_context *context, lsh_draft *line) {
    lsh_draft_drop_points(context, line);
    lsh_map_release(context, &line->map);
}

const char *lsh_part_name(leash_part part) {
    if (part == LEASH_PART_RING) {
        return "ring";
    }
    return part == LEASH_PART_RED ? "red curve" : "blue curve";
}

leash_status lsh_refuse_point(const lsh_context *context, const lsh_draft *line, size_t vertex) {
    const leash_point point = line->points[vertex];
    const char *name = lsh_part_name(line->part);
    const size_t index = (size_t)lsh_map_stay(&line->map, (lsh_site){(uint32_t)vertex, 0}).to;
    const leash_status status =
        isfinite(point.x) && isfinite(point.y) ? LEASH_LIMIT : LEASH_NOT_FINITE;
    if (status == LEASH_LIMIT) {
        lsh_describe(context, status,
                     "vertex %zu of the %s is (%g, %g): a coordinate must be 0, or between %g and "
                     "%g in magnitude",
                     index, name, point.x, point.y, LEASH_MIN_COORDINATE, LEASH_MAX_COORDINATE);
    } else {
        lsh_describe(context, status, "vertex %zu of the %s is not finite: (%g, %g)", index, name,
                     point.x, point.y);
    }
    lsh_locate(context, (leash_place){line->part, index}, point);
    return status;
}

/* ---- Editing ------------------------------------------------------------------------------ */

static leash_status copy_merged(const lsh_context *context, const lsh_draft *line,
                                lsh_draft *copy) {
    const lsh_origin *known = line->map.origins;
    lsh_origin *origins = copy->map.origins;
    size_t count = 0;
    leash_point last = {NAN, NAN};
    for (uint32_t i = 0; i < line->map.count; i++) {
        const leash_point point = line->points[i];
        if (!lsh_in_range(point.x) || !lsh_in_range(point.y)) {
            return lsh_refuse_point(context, line, i);
        }
        if (lsh_same_point(last, point)) {
            origins[count - 1].leave = known ? known[i].leave : i;
        } else {
            copy->points[count] = last = point;
            origins[count++] = known ? known[i] : (lsh_origin){i, i, 0, 0};
        }
    }
    const bool closes = copy->map.ring && count > 1 && lsh_same_point(copy->points[0], last);
    origins->arrive =
        closes ? origins[count - 1].arrive : lsh_map_stay(&line->map, (lsh_site){0, 0}).from;
    copy->map.count = count - closes;
    return LEASH_OK;
}

leash_status lsh_draft_edit(const lsh_context *context, lsh_draft *line) {
    LSH_ASSERT(line->map.count > 0 && !line->map.laps);
    if (line->owned) {
        return LEASH_OK;
    }
    lsh_draft copy = *line;
    copy.owned = true;
    copy.points = lsh_allocate(context, line->map.count + 1, sizeof *copy.points);
    copy.map.origins = lsh_allocate(context, line->map.count, sizeof *copy.map.origins);
    const leash_status status =
        copy.points && copy.map.origins ? copy_merged(context, line, &copy) : LEASH_NO_MEMORY;
    if (status != LEASH_OK) {
        lsh_draft_release(context, &copy);
        return status;
    }
    *line = copy;
    return LEASH_OK;
}

/* Reverses the order of the vertices in [first, end). */
static void flip(lsh_draft *line, size_t first, size_t end) {
    lsh_origin *origins = line->map.origins;
    for (; first + 1 < end; first++, end--) {
        const leash_point point = line->points[first];
        const lsh_origin origin = origins[first];
        line->points[first] = line->points[end - 1];
        origins[first] = origins[end - 1];
        line->points[end - 1] = point;
        origins[end - 1] = origin;
    }
}

leash_status lsh_draft_reverse(const lsh_context *context, lsh_draft *line) {
    LSH_TRY(lsh_draft_edit(context, line));
    flip(line, 0, line->map.count);
    line->map.reversed = !line->map.reversed;
    for (lsh_origin *at = line->map.origins; at < line->map.origins + line->map.count; at++) {
        *at = (lsh_origin){at->leave, at->arrive, at->cut_length, at->cut_area};
    }
    return LEASH_OK;
}

void lsh_draft_rotate(lsh_draft *ring, size_t first) {
    flip(ring, 0, first);
    flip(ring, first, ring->map.count);
    flip(ring, 0, ring->map.count);
}

void lsh_draft_end_edit(lsh_draft *line) {
    const lsh_map *map = &line->map;
    LSH_ASSERT(!map->ring || !map->reversed);
    size_t first = 0;
    for (size_t i = 1; map->ring && i < map->count; i++) {
        first = map->origins[i].leave < map->origins[first].leave ? i : first;
    }
    lsh_draft_rotate(line, first);
}

void lsh_draft_keep(lsh_draft *line, leash_span places, const leash_point ends[2]) {
    lsh_map *map = &line->map;
    LSH_ASSERT(line->owned && !map->ring && places.from < places.to);
    const leash_span stays[2] = {lsh_map_stay(map, lsh_site_of(places.from)),
                                 lsh_map_stay(map, lsh_site_of(places.to))};
    for (size_t i = 0; (double)i < places.from; i++) {
        line->lead += lsh_lesser(places.from - (double)i, 1) *
                      lsh_straight_distance(line->points[i], line->points[i + 1]);
    }
    const size_t first = (size_t)places.from;
    map->count = (size_t)ceil(places.to) - first + 1;
    for (size_t i = 0; i < map->count; i++) {
        line->points[i] = line->points[first + i];
        map->origins[i] = map->origins[first + i];
    }
    for (size_t end = 0; end < 2; end++) {
        const size_t vertex = end * (map->count - 1);
        line->points[vertex] = ends[end];
        map->origins[vertex] = (lsh_origin){.arrive = stays[end].from, .leave = stays[end].to};
    }
}

/* ---- Telling the caller ------------------------------------------------------------------- */

void lsh_report_end(const lsh_context *context, const lsh_draft *line, bool after, lsh_site site,
                    leash_point point, double length) {
    const leash_cut_log *log = &context->options.cuts;
    if (log->report && length > 0) {
        const leash_cut cut = {.type =
                                   after != line->map.reversed ? LEASH_CUT_TAIL : LEASH_CUT_HEAD,
                               .part = line->part,
                               .position = lsh_map_stay(&line->map, site).to,
                               .point = point,
                               .length = length};
        log->report(log->user, &cut);
    }
}

void lsh_report_loops(const lsh_context *context, const lsh_draft *line, double first) {
    const leash_cut_log *log = &context->options.cuts;
    for (size_t i = 0; log->report && line->map.cut && i < line->map.count; i++) {
        const lsh_origin *at = &line->map.origins[i];
        if (at->cut_length > 0) {
            const leash_cut cut = {.type = LEASH_CUT_LOOP,
                                   .part = line->part,
                                   .position =
                                       first + (line->map.reversed ? at->leave : at->arrive),
                                   .point = line->points[i],
                                   .length = at->cut_length,
                                   .area = at->cut_area};
            log->report(log->user, &cut);
        }
    }
}

/* ---- Measuring ---------------------------------------------------------------------------- */

double lsh_draft_length(const lsh_draft *line) {
    const leash_point *last = &line->points[line->map.count - 1];
    return lsh_polyline_length(line->points, line->map.count) +
           (line->map.ring ? lsh_straight_distance(*last, line->points[0]) : 0);
}

double lsh_draft_area(const lsh_draft *line, leash_point centre) {
    double area = 0;
    for (size_t i = 0; i < lsh_map_edges(&line->map); i++) {
        area +=
            lsh_triangle_area(centre, line->points[i], line->points[lsh_map_next(&line->map, i)]);
    }
    return area;
}
