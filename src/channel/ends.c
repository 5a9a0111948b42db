/* The farthest vertices are corners, which make bad ends. So we take the stretch of medial axis
 * that is most worth following (medial.h), which stops short of the runs into corners, and continue
 * it to the shore. Then we look at the shore there for two corners with a straight line between
 * them. */
#include "channel/ends.h"

#include "channel/medial.h"
#include "channel/smooth.h"
#include "geometry/curve.h"
#include "mesh/locate.h"

/* An end is blunt if it bulges from the chord between its corners by no more than this part of its
 * length, or than the shore's own roughness can explain, as on a stair of pixels. */
static const double STRAIGHT = 0.02;

/* An end that strays farther than this has no corners: a half circle would measure 0.3. If it only
 * bulges, but less, the line aims between its corners, and the banks meet there. */
static const double ROUGH = 0.2;

/* Corners are sought this many radii back from the end: far enough for one cut at 60°. */
static const double CAP_DEPTH = 2.2;

/* A shape whose medial axis is worth following for less than this many radii is a blob, and goes by
 * its axis of inertia. */
static const double SHORTEST_AXIS = 0.5;

/* ---- What an end looks like --------------------------------------------------------------- */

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

static uint32_t given_neighbour(const lsh_mesh *mesh, uint32_t vertex, bool after) {
    do {
        vertex = after ? lsh_vertex_after(mesh, vertex) : lsh_vertex_before(mesh, vertex);
    } while (mesh->vertices.items[vertex].steiner);
    return vertex;
}

/* How rough a stretch of shore is: the most that a vertex juts into the water past its neighbours.
 */
static double deepest_dent(const lsh_mesh *mesh, lsh_shore_point from, lsh_shore_point to) {
    double deepest = 0;
    for (uint32_t vertex = from.vertex; vertex != to.vertex;) {
        vertex = lsh_vertex_after(mesh, vertex);
        if (!mesh->vertices.items[vertex].steiner) {
            const leash_point before = lsh_point_of(mesh, given_neighbour(mesh, vertex, false));
            const leash_point after = lsh_point_of(mesh, given_neighbour(mesh, vertex, true));
            deepest =
                lsh_greater(deepest, lsh_cross(lsh_direction(before, after),
                                               lsh_offset(before, lsh_point_of(mesh, vertex))));
        }
    }
    return deepest;
}

static lsh_shore_point shore_ahead(const lsh_mesh *mesh, lsh_ray ray, leash_point direction) {
    ray.direction = direction;
    const lsh_hit hit = lsh_shoot(mesh, NULL, ray);
    if (hit.vertex == LSH_NONE) { /* the ray starts beside a sliver */
        const uint32_t vertex = lsh_origin_of(mesh, 3 * ray.triangle);
        return (lsh_shore_point){vertex, lsh_point_of(mesh, vertex)};
    }
    return (lsh_shore_point){hit.vertex, hit.point};
}

static lsh_end end_at(lsh_shore_point point) {
    return (lsh_end){{point, point}, point.point, false};
}

/* A ray that misses a tip by less than 25° takes the tip: a vertex that stands out between the
 * corners, where two edges that are more than pixels meet at less than 143°. */
static lsh_end pointed_end(const lsh_mesh *mesh, const lsh_shore_point corners[2], lsh_ray ahead,
                           double radius) {
    double away = 0;
    double inward = 0;
    const uint32_t vertex = farthest_vertex(mesh, corners[0], corners[1], &away, &inward);
    const lsh_shore_point tip = {vertex, lsh_point_of(mesh, vertex)};
    const leash_point in =
        lsh_offset(lsh_point_of(mesh, given_neighbour(mesh, vertex, false)), tip.point);
    const leash_point out =
        lsh_offset(tip.point, lsh_point_of(mesh, given_neighbour(mesh, vertex, true)));
    const double rough = 5 * deepest_dent(mesh, corners[0], corners[1]);
    const bool sharp =
        away > lsh_greater(radius / 4, rough) && lsh_dot(lsh_unit(in), lsh_unit(out)) < 0.8;
    const bool plain = lsh_lesser(lsh_length(in), lsh_length(out)) > radius || away > radius;
    const bool near = lsh_dot(ahead.direction, lsh_direction(ahead.from, tip.point)) > 0.9;
    return end_at(sharp && plain && near ? tip : shore_ahead(mesh, ahead, ahead.direction));
}

/* On a stair of pixels the straight part of an end may stop a step short of the bank. Takes the
 * next outer corner instead, on the side where that gains the most width. */
static void span_last_step(const lsh_mesh *mesh, leash_point left, double step, lsh_end *end) {
    double most = 0;
    lsh_end wider = *end;
    for (int i = 0; i < 2; i++) {
        const uint32_t next =
            given_neighbour(mesh, given_neighbour(mesh, end->corners[i].vertex, i), i);
        const leash_point offset = lsh_offset(end->corners[i].point, lsh_point_of(mesh, next));
        const double gain = lsh_dot(offset, left) * (i == 0 ? -1 : 1);
        if (gain > most && lsh_length(offset) <= step) {
            most = gain;
            wider = *end;
            wider.corners[i] = (lsh_shore_point){next, lsh_point_of(mesh, next)};
        }
    }
    *end = wider;
    end->middle = lsh_midpoint(end->corners[0].point, end->corners[1].point);
}

lsh_end lsh_end_ahead(const lsh_mesh *mesh, lsh_ray ahead, double radius) {
    const leash_point left = lsh_left_of(ahead.direction);
    const lsh_shore_point hit = shore_ahead(mesh, ahead, ahead.direction);
    const double onward = lsh_straight_distance(ahead.from, hit.point) - CAP_DEPTH * radius;
    if (onward > 0) {
        ahead = lsh_advance_ray(mesh, ahead, onward);
    }
    const lsh_shore_point round[3] = {shore_ahead(mesh, ahead, lsh_scaled(left, -1)), hit,
                                      shore_ahead(mesh, ahead, left)};
    lsh_end end = {.blunt = true};
    double away = 0;
    double inward = 0;
    for (int i = 0; i < 2; i++) {
        if (mesh->vertices.items[round[i].vertex].shore !=
            mesh->vertices.items[round[i + 1].vertex].shore) {
            return end_at(round[1]);
        }
        const uint32_t corner = farthest_vertex(mesh, round[i], round[i + 1], &away, &inward);
        end.corners[i] = (lsh_shore_point){corner, lsh_point_of(mesh, corner)};
        if (away == 0) { /* no shoulder, as beside the tip of a wedge */
            end.corners[i] = round[2 * i];
            end.blunt = false;
        }
    }
    const leash_point across = lsh_offset(end.corners[0].point, end.corners[1].point);
    const double extent = lsh_dot(across, left);
    (void)farthest_vertex(mesh, end.corners[0], end.corners[1], &away, &inward);
    const double dent = 1.5 * lsh_lesser(deepest_dent(mesh, round[0], round[2]), radius / 2);
    const double strays = lsh_greater(away, inward);
    end.middle = lsh_midpoint(end.corners[0].point, end.corners[1].point);
    if (!end.blunt || strays > lsh_greater(ROUGH * lsh_length(across), dent) || extent < radius ||
        extent > 5 * radius) {
        return pointed_end(mesh, end.corners, ahead, radius);
    }
    if (away <= lsh_greater(STRAIGHT * lsh_length(across), dent)) {
        if (extent < 0.85 * lsh_straight_distance(round[0].point, round[2].point)) {
            span_last_step(mesh, left, 4 * deepest_dent(mesh, round[0], round[2]), &end);
        }
        return end;
    }
    ahead.direction = lsh_direction(ahead.from, end.middle);
    return pointed_end(mesh, end.corners, ahead, radius);
}

/* ---- The axis between the ends ------------------------------------------------------------ */

typedef struct finder {
    const lsh_context *context;
    lsh_mesh mesh;
    lsh_locator locator;
    lsh_disc *discs;
    double *lengths;   /* of the medial axis from the root to each triangle ... */
    uint32_t *entries; /* ... and the half-edge by which it comes in */
    lsh_indices open;
    lsh_strip strip;
    lsh_samples samples;
    lsh_end ends[2];
} finder;

/* The vertex of a triangle that has shore on both sides, or LSH_NONE. */
static uint32_t ear_of(const lsh_mesh *mesh, uint32_t triangle) {
    for (uint32_t i = 3 * triangle; i < 3 * triangle + 3; i++) {
        if (lsh_twin(mesh, i) == LSH_NONE && lsh_twin(mesh, lsh_previous(i)) == LSH_NONE) {
            return lsh_origin_of(mesh, i);
        }
    }
    return LSH_NONE;
}

/* What it is worth to stop in a triangle. `tip` receives its ear, if it is best to go on to that.
 */
static double stopping_worth(const finder *work, uint32_t triangle, uint32_t *tip) {
    const lsh_disc disc = work->discs[triangle];
    *tip = ear_of(&work->mesh, triangle);
    const double onward =
        *tip == LSH_NONE ? 0 : lsh_straight_distance(disc.centre, lsh_point_of(&work->mesh, *tip));
    if (onward <= LSH_RADIUS_WORTH * disc.radius) {
        *tip = LSH_NONE;
    }
    return lsh_greater(onward, LSH_RADIUS_WORTH * disc.radius);
}

/* The triangle that is most worth going to from a root. Of those that rounding alone tells apart,
 * it is the one whose disc has the least coordinates. */
static leash_status best_from(finder *work, uint32_t root, uint32_t *best) {
    const lsh_mesh *mesh = &work->mesh;
    double most = 0;
    *best = root;
    work->lengths[root] = 0;
    work->entries[root] = LSH_NONE;
    LSH_TRY(LSH_PUSH(work->context, &work->open, root));
    for (size_t seen = 0; work->open.count > 0; seen++) {
        LSH_TRY(lsh_tick(work->context, "finding the two ends", seen, mesh->half_edges.count / 3));
        const uint32_t triangle = work->open.items[--work->open.count];
        const leash_point centre = work->discs[triangle].centre;
        uint32_t tip = 0;
        const double worth = work->lengths[triangle] + stopping_worth(work, triangle, &tip);
        if (worth > most * (1 + 0x1p-36) ||
            (worth > most * (1 - 0x1p-36) &&
             lsh_point_precedes(centre, work->discs[*best].centre))) {
            most = worth;
            *best = triangle;
        }
        for (uint32_t i = 3 * triangle; i < 3 * triangle + 3; i++) {
            const uint32_t twin = lsh_twin(mesh, i);
            if (twin != LSH_NONE && i != work->entries[triangle]) {
                work->entries[twin / 3] = twin;
                work->lengths[twin / 3] =
                    work->lengths[triangle] +
                    lsh_straight_distance(centre, work->discs[twin / 3].centre);
                LSH_TRY(LSH_PUSH(work->context, &work->open, twin / 3));
            }
        }
    }
    return LEASH_OK;
}

/* The portals from a triangle back to the last root, with an unused one at each end. */
static leash_status trace_back(finder *work, uint32_t triangle) {
    lsh_portal portal = {.triangle = triangle};
    LSH_TRY(LSH_PUSH(work->context, &work->strip.portals, portal));
    while (work->entries[portal.triangle] != LSH_NONE) {
        portal = lsh_portal_through(&work->mesh, work->entries[portal.triangle]);
        LSH_TRY(LSH_PUSH(work->context, &work->strip.portals, portal));
    }
    return LSH_PUSH(work->context, &work->strip.portals, portal);
}

static lsh_ray ray_from(const finder *work, leash_point point, uint32_t triangle,
                        leash_point direction) {
    const uint32_t found = lsh_locate_point(&work->locator, point, triangle);
    if (found != LSH_NONE) {
        return (lsh_ray){found, point, direction};
    }
    const leash_point base = lsh_midpoint(lsh_origin_point(&work->mesh, 3 * triangle),
                                          lsh_target_point(&work->mesh, 3 * triangle));
    return (lsh_ray){triangle, lsh_midpoint(base, lsh_apex_point(&work->mesh, 3 * triangle)),
                     direction};
}

/* Goes on from an end of the samples along the chord of an arc that keeps their curvature. A short
 * axis says little of that, and no bend is trusted for more than 15°. */
static lsh_end continue_axis(const finder *work, int end, uint32_t triangle) {
    /* The fit is least sure of its last samples. */
    const size_t inset = work->samples.count < 12 ? work->samples.count / 6 : 2;
    const lsh_sample *last =
        &work->samples.items[end == 0 ? inset : work->samples.count - 1 - inset];
    const double sign = end == 0 ? -1 : 1;
    lsh_ray ahead = ray_from(work, last->point, triangle, lsh_scaled(last->tangent, sign));
    const double length =
        lsh_straight_distance(ahead.from, shore_ahead(&work->mesh, ahead, ahead.direction).point);
    const double trust = lsh_clamp_fraction(((double)work->samples.count - 5) / 5);
    const double turn = sign * trust * last->curvature * lsh_lesser(length, 2 * last->radius) / 2;
    ahead.direction = lsh_unit(lsh_moved(ahead.direction, lsh_left_of(ahead.direction),
                                         lsh_greater(lsh_lesser(turn, 0.27), -0.27)));
    return lsh_end_ahead(&work->mesh, ahead, last->radius);
}

/* The direction in which a blob is longest, and its centroid. If it is as long every way to within
 * 2%, as a square or an equilateral triangle is, the direction is square to its shortest edge. */
static lsh_ray blob_axis(const finder *work, uint32_t triangle) {
    const lsh_mesh *mesh = &work->mesh;
    const leash_point origin = work->discs[triangle].centre;
    double area = 0;
    leash_point first = {0, 0};  /* moments of x and y */
    leash_point second = {0, 0}; /* of x² - y² and 2xy */
    leash_point shortest = {INFINITY, 0};
    for (uint32_t i = 0; i < mesh->vertices.count; i++) {
        const leash_point a = lsh_scaled(lsh_offset(origin, lsh_point_of(mesh, i)), mesh->scale);
        const leash_point b = lsh_scaled(
            lsh_offset(origin, lsh_point_of(mesh, lsh_vertex_after(mesh, i))), mesh->scale);
        const double part = lsh_cross(a, b) / 2;
        area += part;
        first = lsh_moved(first, lsh_midpoint(a, b), 2 * part / 3);
        second.x += part / 6 * (a.x * (a.x + b.x) + b.x * b.x - a.y * (a.y + b.y) - b.y * b.y);
        second.y += part / 6 * (a.x * (2 * a.y + b.y) + b.x * (a.y + 2 * b.y));
        if (!mesh->vertices.items[i].steiner) {
            const leash_point edge = lsh_offset(lsh_point_of(mesh, i),
                                                lsh_point_of(mesh, given_neighbour(mesh, i, true)));
            shortest = lsh_length(edge) < lsh_length(shortest) * (1 - 0x1p-20) ? edge : shortest;
        }
    }
    const leash_point mean = lsh_scaled(first, area > 0 ? 1 / area : 0);
    second = lsh_moved(
        second, (leash_point){mean.x * mean.x - mean.y * mean.y, 2 * mean.x * mean.y}, -area);
    const double size = lsh_length(second);
    leash_point axis = second.x > 0 ? (leash_point){size + second.x, second.y}
                                    : (leash_point){second.y, size - second.x};
    if (size <= area * area / 300) {
        axis = lsh_left_of(shortest);
    }
    return ray_from(work, lsh_moved(origin, mean, 1 / mesh->scale), triangle, lsh_unit(axis));
}

static leash_status find_own_ends(finder *work) {
    const lsh_mesh *mesh = &work->mesh;
    const size_t count = mesh->half_edges.count / 3;
    work->discs = lsh_allocate(work->context, count, sizeof *work->discs);
    work->lengths = lsh_allocate(work->context, count, sizeof *work->lengths);
    work->entries = lsh_allocate(work->context, count, sizeof *work->entries);
    if (!work->discs || !work->lengths || !work->entries) {
        return LEASH_NO_MEMORY;
    }
    for (uint32_t i = 0; i < count; i++) {
        work->discs[i] = lsh_triangle_disc(mesh, i);
    }
    /* The best from anywhere is one end of the best way of all, as for the diameter of any tree. */
    uint32_t stops[2];
    LSH_TRY(best_from(work, 0, &stops[1]));
    LSH_TRY(best_from(work, stops[1], &stops[0]));
    LSH_TRY(trace_back(work, stops[0]));
    uint32_t tips[2];
    (void)stopping_worth(work, stops[0], &tips[0]);
    (void)stopping_worth(work, stops[1], &tips[1]);
    const lsh_smoothing plan = {1,
                                work->strip.portals.count - 2,
                                {tips[0] == LSH_NONE, tips[1] == LSH_NONE},
                                .ends = LSH_ENDS_FREE};
    LSH_TRY(lsh_smooth_middle(work->context, &work->strip, &plan, &work->samples));
    const double radius = lsh_greater(work->discs[stops[0]].radius, work->discs[stops[1]].radius);
    const bool blob = work->samples.count == 0 || work->lengths[stops[0]] < SHORTEST_AXIS * radius;
    lsh_ray axis = blob ? blob_axis(work, stops[0]) : (lsh_ray){0};
    for (int end = 0; end < 2; end++) {
        axis.direction = lsh_scaled(axis.direction, -1);
        if (blob) {
            work->ends[end] = lsh_end_ahead(mesh, axis, radius);
        } else if (tips[end] != LSH_NONE) {
            work->ends[end] = end_at((lsh_shore_point){tips[end], lsh_point_of(mesh, tips[end])});
        } else {
            work->ends[end] = continue_axis(work, end, stops[end]);
        }
    }
    if (lsh_point_precedes(work->ends[1].middle, work->ends[0].middle)) {
        const lsh_end first = work->ends[1];
        work->ends[1] = work->ends[0];
        work->ends[0] = first;
    }
    return LEASH_OK;
}

/* Looks outward from the outermost of the line's segments that is in the water, from a point that
 * is a little way in, since the line may well stop on the shore. */
static bool end_of_line(const finder *work, const leash_point *line, size_t count, int end,
                        lsh_end *found) {
    enum { TRIES = 16 }; /* points of each segment */
    for (size_t i = 0; i < TRIES * (count - 1); i++) {
        const size_t outer = end == 0 ? i / TRIES : count - 1 - i / TRIES;
        const leash_point inner = line[end == 0 ? outer + 1 : outer - 1];
        const leash_point point =
            lsh_point_between(line[outer], inner, ((double)(i % TRIES) + 0.5) / TRIES);
        const lsh_ray ahead = {lsh_locate_point(&work->locator, point, LSH_NONE), point,
                               lsh_direction(inner, line[outer])};
        if (ahead.triangle != LSH_NONE && !lsh_same_point(inner, line[outer])) {
            const leash_point left = lsh_left_of(ahead.direction);
            const double width =
                lsh_straight_distance(shore_ahead(&work->mesh, ahead, left).point,
                                      shore_ahead(&work->mesh, ahead, lsh_scaled(left, -1)).point);
            *found = lsh_end_ahead(&work->mesh, ahead, width / 2);
            return true;
        }
    }
    return false;
}

/* ---- Banks -------------------------------------------------------------------------------- */

/* A fraction is rounded to 20 bits, so that a position holds it exactly whatever its edge's number.
 * Otherwise the result would depend on the ring's first vertex. */
static lsh_site site_of(const lsh_ring *ring, const lsh_mesh *mesh, lsh_shore_point point) {
    const uint32_t edge = mesh->vertices.items[point.vertex].edge;
    const bool forward = ring->orientation > 0;
    const double fraction = lsh_nearest_fraction(point.point, ring->points[edge + !forward],
                                                 ring->points[edge + forward]);
    const double rounded = round(fraction * 0x1p20) * 0x1p-20;
    return lsh_roll_site(ring, lsh_site_at(edge, forward ? rounded : 1 - rounded));
}

/* How far on round the ring one site is from another, in edges. */
static double edges_to(const lsh_ring *ring, lsh_site from, lsh_site to) {
    const double edges = ((double)to.edge - from.edge) + (to.fraction - from.fraction);
    return edges < 0 ? edges + ring->count : edges;
}

/* False if the ends overlap, or leave a bank with no length. */
static bool place_banks(const lsh_ring *ring, const finder *work, lsh_site sites[2][2]) {
    for (int end = 0; end < 2; end++) {
        /* In the ring's order red leaves the start and comes to the end. */
        const int red = (ring->orientation > 0) == (end == 0);
        sites[0][end] = site_of(ring, &work->mesh, work->ends[end].corners[red]);
        sites[1][end] = site_of(ring, &work->mesh, work->ends[end].corners[!red]);
    }
    const double red_end = edges_to(ring, sites[0][0], sites[0][1]);
    const double blue_end = edges_to(ring, sites[0][0], sites[1][1]);
    const double blue_start = ring->count - edges_to(ring, sites[1][0], sites[0][0]);
    return 0 < red_end && red_end <= blue_end && blue_end < blue_start;
}

/* Ends that get in each other's way shrink to their corners that are farthest apart. */
static void keep_apart(const lsh_ring *ring, finder *work, lsh_site sites[2][2]) {
    if (place_banks(ring, work, sites)) {
        return;
    }
    for (int end = 0; end < 2; end++) {
        const leash_point other = work->ends[1 - end].middle;
        const lsh_shore_point *corners = work->ends[end].corners;
        work->ends[end] = end_at(corners[lsh_straight_distance(other, corners[1].point) >
                                         lsh_straight_distance(other, corners[0].point)]);
    }
    if (!place_banks(ring, work, sites)) {
        const uint32_t opposite = (sites[0][0].edge + ring->count / 2 + 1) % ring->count;
        sites[0][1] = sites[1][1] = (lsh_site){opposite, 0};
    }
}

static leash_status find_ends(finder *work, const lsh_ring *ring, const leash_point *line,
                              size_t count) {
    lsh_crossing fault;
    LSH_TRY(lsh_mesh_create(work->context, ring, 1, &work->mesh, &fault));
    LSH_TRY(lsh_mesh_refine(work->context, &work->mesh, (lsh_refinement){{LSH_NONE, LSH_NONE}, 2}));
    LSH_TRY(lsh_locator_init(work->context, &work->mesh, &work->locator));
    if (count == 0) {
        return find_own_ends(work);
    }
    if (!end_of_line(work, line, count, 0, &work->ends[0]) ||
        !end_of_line(work, line, count, 1, &work->ends[1])) {
        return LSH_FAIL(work->context, LEASH_BAD_ARGUMENT,
                        "the line to follow, from (%.15g, %.15g) to (%.15g, %.15g), does not run "
                        "through the polygon",
                        line[0].x, line[0].y, line[count - 1].x, line[count - 1].y);
    }
    return LEASH_OK;
}

leash_status lsh_find_banks(const lsh_context *context, const lsh_ring *ring,
                            const leash_point *line, size_t count, lsh_site sites[2][2]) {
    finder work = {.context = context};
    work.strip.mesh = &work.mesh;
    const leash_status status = find_ends(&work, ring, line, count);
    if (status == LEASH_OK) {
        keep_apart(ring, &work, sites);
    }
    lsh_mesh_release(context, &work.mesh);
    lsh_release(context, work.locator.boxes);
    lsh_release(context, work.discs);
    lsh_release(context, work.lengths);
    lsh_release(context, work.entries);
    lsh_release(context, work.open.items);
    lsh_release(context, work.strip.portals.items);
    lsh_release(context, work.samples.items);
    return status;
}
