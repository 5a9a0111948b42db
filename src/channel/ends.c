/* Nothing here asks where the vertices are: a straight stretch of shore is the same with any. */
#include "channel/ends.h"

/* A way's direction is taken over its last so many radii. Fewer would follow the steps of pixels,
 * and more would lag behind a bend. */
static const double LAST_RADII = 2;

/* A straight stretch of shore is a *blunt* end if it spans the water: its extent, square to the
 * way, is between these parts of the width, and this part of it at least lies on either hand. So a
 * chamfer, a facet of a round end and one side of a gable are none. */
static const double LEAST_SPAN = 0.9;
static const double MOST_SPAN = 1.25;
static const double LEAST_OVERLAP = 0.25;

/* A line that meets a straight stretch at under 35°, by this sine, is running into a corner. */
static const double GLANCING = 0.57;

/* Each of those rules fades out over this much more, so that no small change moves an end far. */
static const double FADE = 0.15;

/* A stretch passes for straight if it strays by this part of the width. But the banks stop at its
 * corners only if it is straight but for rounding, or the leash between them would cut off water.
 */
static const double NEARLY_STRAIGHT = 0.015;

/* A blob is round if its second moments differ by less than this part of its area squared: a
 * rectangle is, until one side is 2% longer than the other. */
static const double ROUND = 1.0 / 300;

/* The directions that would do form a cone, from `right` to `left`, which only ever narrows. */
lsh_shore_point lsh_straight_from(const lsh_mesh *mesh, lsh_shore_point start, bool onward,
                                  double tolerance) {
    lsh_shore_point farthest = start;
    leash_point right = {0, 0};
    leash_point left = {0, 0};
    double reached = 0;
    uint32_t vertex = onward ? lsh_vertex_after(mesh, start.vertex) : start.vertex;
    for (uint32_t i = 0; i < lsh_shore_of(mesh, vertex).count; i++) {
        const leash_point offset = lsh_offset(start.point, lsh_point_of(mesh, vertex));
        const double distance = lsh_length(offset);
        if (lsh_cross(right, offset) < 0 || lsh_cross(offset, left) < 0 ||
            distance < reached - tolerance) {
            break;
        }
        if (distance > tolerance) {
            const leash_point aside = lsh_left_of(lsh_scaled(offset, tolerance / distance));
            const leash_point sides[2] = {lsh_moved(offset, aside, -1),
                                          lsh_moved(offset, aside, 1)};
            right = lsh_cross(right, sides[0]) >= 0 ? sides[0] : right;
            left = lsh_cross(sides[1], left) >= 0 ? sides[1] : left;
        }
        reached = lsh_greater(reached, distance);
        farthest = (lsh_shore_point){vertex, lsh_point_of(mesh, vertex)};
        vertex = onward ? lsh_vertex_after(mesh, vertex) : lsh_vertex_before(mesh, vertex);
    }
    return farthest;
}

/* The point of a stretch that lies across from a point of its chord. */
static lsh_shore_point across_from(const lsh_mesh *mesh, const lsh_shore_point corners[2],
                                   leash_point middle) {
    const leash_point along = lsh_direction(corners[0].point, corners[1].point);
    for (uint32_t vertex = corners[0].vertex;; vertex = lsh_vertex_after(mesh, vertex)) {
        const uint32_t next = lsh_vertex_after(mesh, vertex);
        const leash_point from = lsh_point_of(mesh, vertex);
        const leash_point to = lsh_point_of(mesh, next);
        const double past = lsh_dot(along, lsh_offset(middle, to));
        if (fabs(past) <= lsh_graze(mesh) || (past < 0 && next == corners[1].vertex)) {
            return (lsh_shore_point){next, to};
        }
        if (past > 0) {
            const double fraction = past / lsh_dot(along, lsh_offset(from, to));
            return (lsh_shore_point){
                vertex, lsh_nudge_left(lsh_point_between(to, from, fraction), from, to)};
        }
    }
}

/* The straight stretch through a point of the shore; that point alone, if the shore turns there. */
static lsh_end stretch_at(const lsh_mesh *mesh, lsh_shore_point point, double tolerance) {
    const lsh_end end = {{lsh_straight_from(mesh, point, false, tolerance),
                          lsh_straight_from(mesh, point, true, tolerance)},
                         point};
    return lsh_segment_distance(point.point, end.corners[0].point, end.corners[1].point) <=
                   tolerance
               ? end
               : lsh_end_at(point);
}

/* 1 if a value is at least a bound, and 0 if it is clearly less. */
static double reaches(double value, double bound) {
    return lsh_clamp_fraction(1 - (bound - value) / FADE);
}

/* From 0 to 1. The water is between two widths wide. */
static double bluntness_of(const lsh_end *end, leash_point direction, const double widths[2]) {
    const leash_point chord = lsh_offset(end->corners[0].point, end->corners[1].point);
    const double span = lsh_cross(direction, chord);
    const double own =
        lsh_nearest_fraction(end->middle.point, end->corners[0].point, end->corners[1].point);
    return reaches(span / widths[0], LEAST_SPAN) * reaches(-span / widths[1], -MOST_SPAN) *
           reaches(span / lsh_length(chord), GLANCING) *
           reaches(lsh_lesser(own, 1 - own), LEAST_OVERLAP);
}

/* Beside a sliver a ray may find nothing, and then a corner of its triangle must do. */
static lsh_shore_point shore_ahead(const lsh_mesh *mesh, lsh_ray ray) {
    const lsh_hit hit = lsh_shoot(mesh, NULL, ray);
    const uint32_t corner = lsh_origin_of(mesh, 3 * ray.triangle);
    return hit.vertex == LSH_NONE ? (lsh_shore_point){corner, lsh_point_of(mesh, corner)}
                                  : (lsh_shore_point){hit.vertex, hit.point};
}

static lsh_end end_ahead(const lsh_mesh *mesh, lsh_ray ray, const double widths[2]) {
    const lsh_shore_point hit = shore_ahead(mesh, ray);
    lsh_end end = stretch_at(mesh, hit, lsh_graze(mesh));
    if (bluntness_of(&end, ray.direction, widths) == 1) {
        end.middle = across_from(mesh, end.corners,
                                 lsh_midpoint(end.corners[0].point, end.corners[1].point));
        return end;
    }
    end = stretch_at(mesh, hit, NEARLY_STRAIGHT * widths[1]);
    const leash_point corners[2] = {end.corners[0].point, end.corners[1].point};
    if (lsh_same_point(corners[0], corners[1])) {
        return lsh_end_at(hit);
    }
    const leash_point along = lsh_direction(corners[0], corners[1]);
    const double own = lsh_nearest_fraction(hit.point, corners[0], corners[1]);
    const double far = lsh_dot(ray.direction, along) > 0;
    const double slid =
        far + (own - far) * reaches(lsh_cross(ray.direction, along), GLANCING + FADE);
    const double fraction = slid + (0.5 - slid) * bluntness_of(&end, ray.direction, widths);
    return lsh_end_at(
        fraction == 0
            ? end.corners[0]
            : across_from(mesh, end.corners, lsh_point_between(corners[0], corners[1], fraction)));
}

lsh_end lsh_end_ahead(const lsh_mesh *mesh, lsh_ray ray, double width) {
    return end_ahead(mesh, ray, (double[]){width, width});
}

/* A ray from a point near a triangle; from inside that triangle, if land is in the way. */
static lsh_ray ray_from(const lsh_mesh *mesh, uint32_t triangle, leash_point point,
                        leash_point direction) {
    const leash_point base = lsh_point_between(lsh_origin_point(mesh, 3 * triangle),
                                               lsh_target_point(mesh, 3 * triangle), 0.4);
    const leash_point inside = lsh_point_between(base, lsh_apex_point(mesh, 3 * triangle), 0.3);
    const uint32_t found = lsh_go_straight(mesh, triangle, inside, point);
    return found == LSH_NONE ? (lsh_ray){triangle, inside, direction}
                             : (lsh_ray){found, point, direction};
}

static lsh_heading last_heading(const lsh_skeleton *skeleton, lsh_way_view back) {
    return lsh_heading_of(skeleton, back, 0, LAST_RADII * skeleton->discs[*back.first].radius);
}

leash_point lsh_onward(const lsh_skeleton *skeleton, lsh_way_view back) {
    const lsh_heading heading = last_heading(skeleton, back);
    const bool has_direction =
        heading.length >= LSH_SHORTEST_WAY * skeleton->discs[*back.first].radius;
    return lsh_scaled(lsh_bearing(heading), has_direction ? -1 : 0);
}

/* The corner of an ear. */
static lsh_end tip_of(const lsh_skeleton *skeleton, uint32_t ear) {
    uint32_t side = 3 * ear;
    while (side < 3 * ear + 2 &&
           !lsh_same_point(lsh_origin_point(skeleton->mesh, side), skeleton->discs[ear].centre)) {
        side++;
    }
    return lsh_end_at((lsh_shore_point){lsh_origin_of(skeleton->mesh, side),
                                        lsh_origin_point(skeleton->mesh, side)});
}

/* The water may keep its width to the end, or go on widening or narrowing as it did before. */
static lsh_end end_on_shore(const lsh_skeleton *skeleton, lsh_way_view back) {
    const lsh_mesh *mesh = skeleton->mesh;
    const lsh_disc stop = skeleton->discs[*back.first];
    const lsh_heading heading = last_heading(skeleton, back);
    const double apart = lsh_disc_distance(heading.near, heading.far);
    if (stop.radius == 0 || apart == 0) {
        return tip_of(skeleton, *back.first);
    }
    const lsh_ray ray =
        ray_from(mesh, *back.first, stop.centre, lsh_scaled(lsh_bearing(heading), -1));
    const double ahead = lsh_straight_distance(ray.from, shore_ahead(mesh, ray).point);
    const double widening = (heading.near.radius - heading.far.radius) / apart;
    const double radius = lsh_greater(stop.radius + ahead * widening, stop.radius / 2);
    return end_ahead(
        mesh, ray,
        (double[]){2 * lsh_lesser(radius, stop.radius), 2 * lsh_greater(radius, stop.radius)});
}

/* An open edge is no shore, so the discs that touch one say nothing of where the water goes. If the
 * way leads to that edge from its last disc that doesn't, it ends there, however slanted that is.
 */
static bool end_on_open_edge(const lsh_skeleton *skeleton, lsh_way_view back, lsh_end *end) {
    const lsh_mesh *mesh = skeleton->mesh;
    while (back.count > 1 && lsh_touches_open_edge(skeleton, skeleton->discs[*back.first])) {
        back = (lsh_way_view){back.first + back.step, back.step, back.count - 1};
    }
    const lsh_disc stop = skeleton->discs[*back.first];
    const leash_point onward = lsh_onward(skeleton, back);
    if (lsh_length(onward) == 0) {
        return false;
    }
    const lsh_shore_point hit = shore_ahead(mesh, ray_from(mesh, *back.first, stop.centre, onward));
    *end = lsh_end_at(hit);
    return lsh_near_open_edge(skeleton->open, hit.point, 0);
}

lsh_end lsh_end_of_way(const lsh_skeleton *skeleton, lsh_way_view back) {
    lsh_end end;
    return lsh_has_open_edges(skeleton->open) && end_on_open_edge(skeleton, back, &end)
               ? end
               : end_on_shore(skeleton, back);
}

lsh_end lsh_far_end(const lsh_skeleton *skeleton, const lsh_indices *trunk, leash_point start) {
    const lsh_way_view back = {&trunk->items[trunk->count - 1], -1, trunk->count};
    const lsh_disc stop = skeleton->discs[*back.first];
    if (lsh_straight_distance(start, stop.centre) >= (1 + LSH_SHORTEST_WAY) * stop.radius) {
        return lsh_end_of_way(skeleton, back);
    }
    const lsh_ray ray =
        ray_from(skeleton->mesh, *back.first, stop.centre, lsh_direction(start, stop.centre));
    return lsh_end_ahead(skeleton->mesh, ray, 2 * stop.radius);
}

/* The direction in which a blob is longest. A round one, such as a square, goes toward the shore
 * that is nearest to its centre. */
static leash_point blob_axis(const lsh_mesh *mesh, leash_point centre) {
    double area = 0;
    leash_point first = {0, 0};  /* moments of x and y */
    leash_point second = {0, 0}; /* of x² - y² and 2xy */
    leash_point nearest = {INFINITY, 0};
    for (uint32_t i = 0; i < mesh->vertices.count; i++) {
        const leash_point a = lsh_scaled(lsh_offset(centre, lsh_point_of(mesh, i)), mesh->scale);
        const leash_point b = lsh_scaled(
            lsh_offset(centre, lsh_point_of(mesh, lsh_vertex_after(mesh, i))), mesh->scale);
        const double part = lsh_cross(a, b) / 2;
        area += part;
        first = lsh_moved(first, lsh_midpoint(a, b), 2 * part / 3);
        second.x += part / 6 * (a.x * (a.x + b.x) + b.x * b.x - a.y * (a.y + b.y) - b.y * b.y);
        second.y += part / 6 * (a.x * (2 * a.y + b.y) + b.x * (a.y + 2 * b.y));
        const leash_point foot =
            lsh_point_between(a, b, lsh_nearest_fraction((leash_point){0, 0}, a, b));
        nearest = lsh_length(foot) < lsh_length(nearest) ? foot : nearest;
    }
    const leash_point mean = lsh_scaled(first, area > 0 ? 1 / area : 0);
    second = lsh_moved(
        second, (leash_point){mean.x * mean.x - mean.y * mean.y, 2 * mean.x * mean.y}, -area);
    const double size = lsh_length(second);
    if (size <= ROUND * area * area) {
        return lsh_unit(nearest);
    }
    return lsh_unit(second.x > 0 ? (leash_point){size + second.x, second.y}
                                 : (leash_point){second.y, size - second.x});
}

void lsh_ends_of_trunk(const lsh_skeleton *skeleton, const lsh_indices *trunk, lsh_end ends[2]) {
    const lsh_way_view ways[2] = {{trunk->items, 1, trunk->count},
                                  {&trunk->items[trunk->count - 1], -1, trunk->count}};
    const lsh_disc stops[2] = {skeleton->discs[*ways[0].first], skeleton->discs[*ways[1].first]};
    const int wider = stops[1].radius > stops[0].radius;
    const bool blob = stops[wider].radius > 0 && lsh_length(lsh_onward(skeleton, ways[wider])) == 0;
    const lsh_disc core = lsh_disc_between(stops[0], stops[1], 0.5);
    const leash_point axis = blob ? blob_axis(skeleton->mesh, core.centre) : (leash_point){0, 0};
    for (int end = 0; end < 2; end++) {
        const leash_point direction = lsh_scaled(axis, end == 0 ? -1 : 1);
        ends[end] =
            blob ? lsh_end_ahead(skeleton->mesh,
                                 ray_from(skeleton->mesh, trunk->items[0], core.centre, direction),
                                 2 * core.radius)
                 : lsh_end_of_way(skeleton, ways[end]);
    }
}
