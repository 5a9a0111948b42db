/* The farthest vertices are corners, which make bad ends. So we take the stretch of medial axis
 * that is most worth following (medial.h), which stops short of the runs into corners, and continue
 * it to the shore. Then we look at the shore there for two corners with a straight line between
 * them. */
#include "channel/ends.h"

#include "channel/smooth.h"
#include "geometry/curve.h"

/* A shape whose medial axis is worth following for less than this many radii is a blob, and goes by
 * its axis of inertia. */
static const double SHORTEST_AXIS = 0.5;

static lsh_ray ray_from(const lsh_skeleton *work, leash_point point, uint32_t triangle,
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
static lsh_end continue_axis(const lsh_skeleton *work, const lsh_samples *samples, int end,
                             uint32_t triangle) {
    const size_t inset = samples->count < 12 ? samples->count / 6 : 2; /* the last are least sure */
    const lsh_sample *last = &samples->items[end == 0 ? inset : samples->count - 1 - inset];
    const double sign = end == 0 ? -1 : 1;
    const lsh_disc stop = work->discs[triangle];
    /* The samples say little of a bulb, which they may enter off centre, or of a short outlet. */
    if (stop.radius > 2 * last->radius || 1.5 * stop.radius < last->radius) {
        return lsh_end_ahead(&work->mesh,
                             ray_from(work, stop.centre, triangle, lsh_scaled(last->tangent, sign)),
                             stop.radius);
    }
    lsh_ray ahead = ray_from(work, last->point, triangle, lsh_scaled(last->tangent, sign));
    const double length = lsh_straight_distance(
        ahead.from, lsh_shore_ahead(&work->mesh, ahead, ahead.direction).point);
    const double trust = lsh_clamp_fraction(((double)samples->count - 5) / 5);
    const double turn = sign * trust * last->curvature * lsh_lesser(length, 3 * last->radius) / 2;
    ahead.direction = lsh_unit(lsh_moved(ahead.direction, lsh_left_of(ahead.direction),
                                         lsh_greater(lsh_lesser(turn, 0.27), -0.27)));
    return lsh_end_ahead(&work->mesh, ahead, last->radius);
}

/* The direction in which a blob is longest, and its centroid. If it is as long every way to within
 * 2%, as a square or an equilateral triangle is, the direction is square to its shortest edge. */
static lsh_ray blob_axis(const lsh_skeleton *work, uint32_t triangle) {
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
            const leash_point edge = lsh_offset(
                lsh_point_of(mesh, i), lsh_point_of(mesh, lsh_given_neighbour(mesh, i, true)));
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

/* Smooths the way from the last root of the skeleton to a stop, as far as it is worth following. */
static leash_status smooth_way(const lsh_context *context, const lsh_skeleton *work, uint32_t root,
                               uint32_t stop, lsh_samples *samples) {
    lsh_strip strip = {.mesh = &work->mesh};
    lsh_portal portal = {.triangle = stop}; /* the first and the last go unused */
    leash_status status = LSH_PUSH(context, &strip.portals, portal);
    while (status == LEASH_OK && portal.triangle != root) {
        portal = lsh_portal_through(&work->mesh, work->entries[portal.triangle]);
        status = LSH_PUSH(context, &strip.portals, portal);
    }
    if (status == LEASH_OK) {
        const lsh_smoothing plan = {
            1,
            strip.portals.count - 1,
            {lsh_tip_of(work, stop) == LSH_NONE, lsh_tip_of(work, root) == LSH_NONE},
            .ends = LSH_ENDS_FREE};
        status = lsh_smooth_middle(context, &strip, &plan, samples);
    }
    lsh_release(context, strip.portals.items);
    return status;
}

/* The end past a stop, at the start of the samples or at their end. */
static lsh_end end_past(const lsh_skeleton *work, const lsh_samples *samples, int end,
                        uint32_t stop) {
    const uint32_t tip = lsh_tip_of(work, stop);
    if (tip != LSH_NONE) {
        return lsh_end_at((lsh_shore_point){tip, lsh_point_of(&work->mesh, tip)});
    }
    return continue_axis(work, samples, end, stop);
}

leash_status lsh_end_of_branch(const lsh_context *context, const lsh_skeleton *skeleton,
                               const lsh_strip *branch, lsh_end *end) {
    const size_t last = branch->portals.count - 1;
    const uint32_t stop = branch->portals.items[last].triangle;
    const lsh_smoothing plan = {
        1, last, {true, lsh_tip_of(skeleton, stop) == LSH_NONE}, .ends = LSH_ENDS_FREE};
    lsh_samples samples = {0};
    leash_status status = lsh_smooth_middle(context, branch, &plan, &samples);
    if (status == LEASH_OK && samples.count == 0) {
        const lsh_disc disc = skeleton->discs[stop];
        const leash_point onward =
            lsh_left_of(lsh_direction(lsh_portal_point(branch, 0, LSH_LEFT_HAND),
                                      lsh_portal_point(branch, 0, LSH_RIGHT_HAND)));
        status =
            LSH_PUSH(context, &samples, (lsh_sample){disc.centre, onward, .radius = disc.radius});
    }
    if (status == LEASH_OK) {
        *end = end_past(skeleton, &samples, 1, stop);
    }
    lsh_release(context, samples.items);
    return status;
}

static void ends_of_way(const lsh_skeleton *work, const lsh_samples *samples,
                        const uint32_t stops[2], lsh_end ends[2]) {
    const double radius = lsh_greater(work->discs[stops[0]].radius, work->discs[stops[1]].radius);
    const double length = work->worths[stops[1]] - work->worths[stops[0]];
    if (samples->count == 0 || length < SHORTEST_AXIS * radius) {
        lsh_ray axis = blob_axis(work, stops[0]);
        for (int end = 0; end < 2; end++) {
            axis.direction = lsh_scaled(axis.direction, -1);
            ends[end] = lsh_end_ahead(&work->mesh, axis, radius);
        }
    } else {
        ends[0] = end_past(work, samples, 0, stops[0]);
        ends[1] = end_past(work, samples, 1, stops[1]);
    }
}

leash_status lsh_find_ends(const lsh_context *context, lsh_skeleton *skeleton, lsh_end ends[2]) {
    uint32_t stops[2];
    lsh_samples samples = {0};
    LSH_TRY(lsh_keep_best_way(context, skeleton, stops));
    const leash_status status = smooth_way(context, skeleton, stops[1], stops[0], &samples);
    if (status == LEASH_OK) {
        ends_of_way(skeleton, &samples, stops, ends);
    }
    lsh_release(context, samples.items);
    if (status == LEASH_OK && lsh_point_precedes(ends[1].middle.point, ends[0].middle.point)) {
        const lsh_end first = ends[1];
        ends[1] = ends[0];
        ends[0] = first;
    }
    return status;
}

/* Looks outward from the outermost of the line's segments that is in the water, from a point that
 * is a little way in, since the line may well stop on the shore. */
static bool end_of_line(const lsh_skeleton *work, const leash_point *line, size_t count, int end,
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
            const double width = lsh_straight_distance(
                lsh_shore_ahead(&work->mesh, ahead, left).point,
                lsh_shore_ahead(&work->mesh, ahead, lsh_scaled(left, -1)).point);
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
static bool place_banks(const lsh_ring *ring, const lsh_mesh *mesh, const lsh_end ends[2],
                        lsh_site sites[2][2]) {
    for (int end = 0; end < 2; end++) {
        /* In the ring's order red leaves the start and comes to the end. */
        const int red = (ring->orientation > 0) == (end == 0);
        sites[0][end] = site_of(ring, mesh, ends[end].corners[red]);
        sites[1][end] = site_of(ring, mesh, ends[end].corners[!red]);
    }
    const double red_end = edges_to(ring, sites[0][0], sites[0][1]);
    const double blue_end = edges_to(ring, sites[0][0], sites[1][1]);
    const double blue_start = ring->count - edges_to(ring, sites[1][0], sites[0][0]);
    return 0 < red_end && red_end <= blue_end && blue_end < blue_start;
}

/* Ends that get in each other's way shrink to their corners that are farthest apart. */
static void keep_apart(const lsh_ring *ring, const lsh_mesh *mesh, lsh_end ends[2],
                       lsh_site sites[2][2]) {
    if (place_banks(ring, mesh, ends, sites)) {
        return;
    }
    for (int end = 0; end < 2; end++) {
        const leash_point other = ends[1 - end].middle.point;
        const lsh_shore_point *corners = ends[end].corners;
        ends[end] = lsh_end_at(corners[lsh_straight_distance(other, corners[1].point) >
                                       lsh_straight_distance(other, corners[0].point)]);
    }
    if (!place_banks(ring, mesh, ends, sites)) {
        const uint32_t opposite = (sites[0][0].edge + ring->count / 2 + 1) % ring->count;
        sites[0][1] = sites[1][1] = (lsh_site){opposite, 0};
    }
}

static leash_status find_banks(const lsh_context *context, lsh_skeleton *work, const lsh_ring *ring,
                               const lsh_points *line, lsh_site sites[2][2]) {
    lsh_end ends[2];
    if (line->count == 0) {
        LSH_TRY(lsh_find_ends(context, work, ends));
    } else if (!end_of_line(work, line->items, line->count, 0, &ends[0]) ||
               !end_of_line(work, line->items, line->count, 1, &ends[1])) {
        const leash_point last = line->items[line->count - 1];
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT,
                        "the line to follow, from (%.15g, %.15g) to (%.15g, %.15g), does not run "
                        "through the polygon",
                        line->items[0].x, line->items[0].y, last.x, last.y);
    }
    keep_apart(ring, &work->mesh, ends, sites);
    return LEASH_OK;
}

leash_status lsh_find_banks(const lsh_context *context, const lsh_ring *ring, const lsh_mesh *mesh,
                            const leash_point *line, size_t count, lsh_site sites[2][2]) {
    lsh_skeleton work;
    const lsh_points given = {(leash_point *)line, count, count};
    leash_status status = lsh_skeleton_init(context, mesh, &work);
    if (status == LEASH_OK) {
        status = find_banks(context, &work, ring, &given, sites);
    }
    lsh_skeleton_release(context, &work);
    return status;
}
