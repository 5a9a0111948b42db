/* Three rays, one ahead and one to each side, mark off the shore round an end. Its corners are the
 * vertices that stand out most between them. */
#include "channel/caps.h"

/* An end is blunt if it bulges from the chord between its corners by no more than this part of its
 * length, or than the shore's own roughness can explain, as on a stair of pixels. */
static const double STRAIGHT = 0.02;

/* A straight stair of pixels strays from its chord by about this many of its dents. At 2.5, the
 * round ends of rods 12 pixels wide pass for blunt. */
static const double ROUGHNESS_ALLOWED = 1.5;

/* An end that strays farther than this has no corners: a half circle would measure 0.3. If it only
 * bulges, but less, the line aims between its corners, and the banks meet there. */
static const double ROUGH = 0.2;

/* Corners are sought this many radii back from the end: far enough for one cut at 60°. */
static const double CAP_DEPTH = 2.2;

/* The vertex after `from`, up to `to`, that is farthest from the line between two points, on the
 * side of the land. `away` receives that distance, and `inward` the greatest on the other side. */
static uint32_t farthest_vertex(const lsh_mesh *mesh, lsh_shore_point from, lsh_shore_point to,
                                double *away, double *inward) {
    const leash_point along = lsh_direction(from.point, to.point);
    uint32_t farthest = to.vertex;
    *away = *inward = 0;
    for (uint32_t vertex = from.vertex; vertex != to.vertex;) {
        vertex = lsh_vertex_after(mesh, vertex);
        const double aside = lsh_cross(lsh_offset(from.point, lsh_point_of(mesh, vertex)), along);
        if (aside > *away + lsh_graze(mesh) && !mesh->vertices.items[vertex].steiner) {
            *away = aside;
            farthest = vertex;
        }
        *inward = lsh_greater(*inward, -aside);
    }
    return farthest;
}

uint32_t lsh_given_neighbour(const lsh_mesh *mesh, uint32_t vertex, bool after) {
    do {
        vertex = after ? lsh_vertex_after(mesh, vertex) : lsh_vertex_before(mesh, vertex);
    } while (mesh->vertices.items[vertex].steiner);
    return vertex;
}

/* How rough a stretch of shore is: how far a vertex juts into the water past its neighbours. It is
 * the second deepest such dent, since a single one is a feature and not roughness. So is
 * a bend between two edges that are both longer than most of the radius. */
static double roughness_of(const lsh_mesh *mesh, lsh_shore_point from, lsh_shore_point to,
                           double radius) {
    double deepest[2] = {0, 0};
    for (uint32_t vertex = from.vertex; vertex != to.vertex;) {
        vertex = lsh_vertex_after(mesh, vertex);
        if (!mesh->vertices.items[vertex].steiner) {
            const leash_point before = lsh_point_of(mesh, lsh_given_neighbour(mesh, vertex, false));
            const leash_point after = lsh_point_of(mesh, lsh_given_neighbour(mesh, vertex, true));
            const leash_point own = lsh_point_of(mesh, vertex);
            if (lsh_lesser(lsh_straight_distance(before, own), lsh_straight_distance(own, after)) >
                0.7 * radius) {
                continue;
            }
            const double dent = lsh_cross(lsh_direction(before, after), lsh_offset(before, own));
            deepest[1] = lsh_greater(deepest[1], lsh_lesser(dent, deepest[0]));
            deepest[0] = lsh_greater(deepest[0], dent);
        }
    }
    return lsh_lesser(deepest[1], radius / 2);
}

lsh_shore_point lsh_shore_ahead(const lsh_mesh *mesh, lsh_ray ray, leash_point direction) {
    ray.direction = direction;
    const lsh_hit hit = lsh_shoot(mesh, NULL, ray);
    if (hit.vertex == LSH_NONE) { /* the ray starts beside a sliver */
        const uint32_t vertex = lsh_origin_of(mesh, 3 * ray.triangle);
        return (lsh_shore_point){vertex, lsh_point_of(mesh, vertex)};
    }
    return (lsh_shore_point){hit.vertex, hit.point};
}

lsh_end lsh_end_at(lsh_shore_point point) {
    return (lsh_end){{point, point}, point};
}

/* A ray that misses a tip by less than 25° takes the tip: a vertex that stands out between the
 * corners by more than any pixel would, where the shore turns by more than 37°. */
static lsh_end pointed_end(const lsh_mesh *mesh, const lsh_shore_point corners[2], lsh_ray ahead,
                           double radius, double roughness) {
    double away = 0;
    double inward = 0;
    const uint32_t vertex = farthest_vertex(mesh, corners[0], corners[1], &away, &inward);
    const lsh_shore_point tip = {vertex, lsh_point_of(mesh, vertex)};
    const leash_point in =
        lsh_direction(lsh_point_of(mesh, lsh_given_neighbour(mesh, vertex, false)), tip.point);
    const leash_point out =
        lsh_direction(tip.point, lsh_point_of(mesh, lsh_given_neighbour(mesh, vertex, true)));
    const bool sharp = away > lsh_greater(radius / 4, 8 * roughness) && lsh_dot(in, out) < 0.8;
    const bool near = lsh_dot(ahead.direction, lsh_direction(ahead.from, tip.point)) > 0.9;
    return lsh_end_at(sharp && near ? tip : lsh_shore_ahead(mesh, ahead, ahead.direction));
}

/* On a stair of pixels the straight part of an end may stop a step short of the bank. Takes the
 * next outer corner instead, on the side where that gains the most width. */
static void span_last_step(const lsh_mesh *mesh, leash_point left, double step, lsh_end *end) {
    double most = 0;
    lsh_end wider = *end;
    for (int i = 0; i < 2; i++) {
        const uint32_t inner = lsh_given_neighbour(mesh, end->corners[i].vertex, i);
        const uint32_t next = lsh_given_neighbour(mesh, inner, i);
        const leash_point offset = lsh_offset(end->corners[i].point, lsh_point_of(mesh, next));
        const double gain = lsh_dot(offset, left) * (i == 0 ? -1 : 1);
        if (gain > most && lsh_length(offset) <= step) {
            most = gain;
            wider = *end;
            wider.corners[i] = (lsh_shore_point){next, lsh_point_of(mesh, next)};
        }
    }
    *end = wider;
}

/* False if a side has no shoulder, as beside the tip of a wedge. */
static bool find_corners(const lsh_mesh *mesh, const lsh_shore_point hits[3], lsh_end *end) {
    bool both = true;
    for (size_t i = 0; i < 2; i++) {
        double away = 0;
        double inward = 0;
        const uint32_t corner = farthest_vertex(mesh, hits[i], hits[i + 1], &away, &inward);
        end->corners[i] =
            away > 0 ? (lsh_shore_point){corner, lsh_point_of(mesh, corner)} : hits[2 * i];
        both = both && away > 0;
    }
    return both;
}

/* With islands, a ray to the side may find another shore, or the same the long way round. */
static bool in_order(const lsh_mesh *mesh, const lsh_shore_point hits[3]) {
    const lsh_vertex *vertices = mesh->vertices.items;
    return vertices[hits[0].vertex].shore == vertices[hits[1].vertex].shore &&
           vertices[hits[2].vertex].shore == vertices[hits[1].vertex].shore &&
           lsh_edges_between(mesh, hits[0].vertex, hits[1].vertex) <=
               lsh_edges_between(mesh, hits[0].vertex, hits[2].vertex);
}

static lsh_end aim_between(const lsh_mesh *mesh, lsh_ray ahead, lsh_end end) {
    const leash_point middle = lsh_midpoint(end.corners[0].point, end.corners[1].point);
    end.middle = lsh_shore_ahead(mesh, ahead, lsh_direction(ahead.from, middle));
    return end;
}

lsh_end lsh_end_ahead(const lsh_mesh *mesh, lsh_ray ahead, double radius) {
    const leash_point left = lsh_left_of(ahead.direction);
    const lsh_shore_point hit = lsh_shore_ahead(mesh, ahead, ahead.direction);
    const double onward = lsh_straight_distance(ahead.from, hit.point) - CAP_DEPTH * radius;
    const lsh_ray near = onward > 0 ? lsh_advance_ray(mesh, ahead, onward) : ahead;
    const lsh_shore_point hits[3] = {lsh_shore_ahead(mesh, near, lsh_scaled(left, -1)), hit,
                                     lsh_shore_ahead(mesh, near, left)};
    if (!in_order(mesh, hits)) {
        return lsh_end_at(hit);
    }
    /* One edge that spans most of the width needs no search for corners. */
    const uint32_t last = lsh_given_neighbour(mesh, hit.vertex, true);
    const uint32_t first = lsh_given_neighbour(mesh, last, false);
    const lsh_end edge = {{{first, lsh_point_of(mesh, first)}, {last, lsh_point_of(mesh, last)}},
                          hit};
    const double width = lsh_straight_distance(hits[0].point, hits[2].point);
    const double span = lsh_dot(lsh_offset(edge.corners[0].point, edge.corners[1].point), left);
    if (span > 0.9 * width && span < 1.2 * width) {
        return aim_between(mesh, near, edge);
    }
    lsh_end end;
    const bool cornered = find_corners(mesh, hits, &end);
    const leash_point across = lsh_offset(end.corners[0].point, end.corners[1].point);
    const double extent = lsh_dot(across, left);
    double away = 0;
    double inward = 0;
    (void)farthest_vertex(mesh, end.corners[0], end.corners[1], &away, &inward);
    const double roughness = roughness_of(mesh, hits[0], hits[2], radius);
    const double allowed = ROUGHNESS_ALLOWED * roughness;
    if (!cornered || extent < radius || extent > 5 * radius ||
        lsh_greater(away, inward) > lsh_greater(ROUGH * lsh_length(across), allowed)) {
        return pointed_end(mesh, end.corners, ahead, radius, roughness);
    }
    const bool blunt = away <= lsh_greater(STRAIGHT * lsh_length(across), allowed);
    if (blunt && extent < 0.85 * width) {
        span_last_step(mesh, left, 4 * roughness, &end);
    }
    end = aim_between(mesh, near, end);
    const lsh_ray aimed = {near.triangle, near.from, lsh_direction(near.from, end.middle.point)};
    return blunt ? end : pointed_end(mesh, end.corners, aimed, radius, roughness);
}
