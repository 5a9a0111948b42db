/* Ends are found on the mesh, and named as sites of the ring. */
#include "channel/banks.h"

#include "channel/paths.h"
#include "channel/trunk.h"
#include "mesh/locate.h"

/* ---- Sites and shore points --------------------------------------------------------------- */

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

lsh_shore_point lsh_shore_point_at(const lsh_ring *ring, const lsh_mesh *mesh, lsh_site site) {
    const bool behind = site.fraction == 0 && ring->orientation < 0;
    const uint32_t edge = behind ? lsh_ring_previous(ring, site.edge) : site.edge;
    const leash_point point = lsh_wet_point(ring, site);
    lsh_shore_point nearest = {0, point};
    double least = INFINITY;
    for (uint32_t i = 0; i < mesh->vertices.count; i++) {
        if (mesh->vertices.items[i].edge != edge) {
            continue;
        }
        const leash_point from = lsh_point_of(mesh, i);
        const leash_point to = lsh_point_of(mesh, lsh_vertex_after(mesh, i));
        if (lsh_straight_distance(point, from) <= lsh_graze(mesh)) {
            return (lsh_shore_point){i, from};
        }
        if (lsh_segment_distance(point, from, to) < least) {
            least = lsh_segment_distance(point, from, to);
            nearest = (lsh_shore_point){i, lsh_nudge_left(point, from, to)};
        }
    }
    return nearest;
}

/* False if the ends overlap, or leave a bank with no length. */
static bool place_banks(const lsh_ring *ring, const lsh_mesh *mesh, const lsh_end ends[2],
                        const lsh_ends_given *given, lsh_banks *banks) {
    lsh_site(*sites)[2] = banks->sites;
    for (int end = 0; end < 2; end++) {
        /* In the ring's order red leaves the start and comes to the end. */
        const int red = (ring->orientation > 0) == (end == 0);
        sites[0][end] = site_of(ring, mesh, ends[end].corners[red]);
        sites[1][end] = site_of(ring, mesh, ends[end].corners[!red]);
        banks->middles[end] = site_of(ring, mesh, ends[end].middle);
        if (given->fixed[end]) {
            sites[0][end] = sites[1][end] = banks->middles[end] = given->sites[end];
        }
    }
    const double red_end = edges_to(ring, sites[0][0], sites[0][1]);
    const double blue_end = edges_to(ring, sites[0][0], sites[1][1]);
    const double blue_start = ring->count - edges_to(ring, sites[1][0], sites[0][0]);
    return 0 < red_end && red_end <= blue_end && blue_end < blue_start;
}

/* Ends that get in each other's way shrink to their middles. If those are one, as in a sliver that
 * rays get lost in, the end that is free goes halfway round. */
static void keep_apart(const lsh_ring *ring, const lsh_mesh *mesh, const lsh_end ends[2],
                       const lsh_ends_given *given, lsh_banks *banks) {
    const lsh_end middles[2] = {lsh_end_at(ends[0].middle), lsh_end_at(ends[1].middle)};
    if (!place_banks(ring, mesh, ends, given, banks) &&
        !place_banks(ring, mesh, middles, given, banks)) {
        const int end = !given->fixed[1];
        const lsh_site opposite = {(banks->middles[0].edge + ring->count / 2 + 1) % ring->count, 0};
        banks->sites[0][end] = banks->sites[1][end] = banks->middles[end] = opposite;
    }
}

/* ---- The caller's line -------------------------------------------------------------------- */

/* How far along a segment it first crosses the shore into the water, and by which half-edge; or
 * more than 1. The search goes by triangles, whose sides are all the shore's edges. */
static double first_entry(const lsh_locator *locator, const leash_point segment[2],
                          uint32_t *side) {
    const lsh_mesh *mesh = locator->mesh;
    lsh_box_search search = lsh_search_boxes(&locator->boxes, segment, 2, lsh_graze(mesh), 0);
    double first = INFINITY;
    for (size_t triangle = 0; lsh_next_near(&search, &triangle);) {
        for (uint32_t i = 3 * (uint32_t)triangle; i < 3 * triangle + 3; i++) {
            const leash_point from = lsh_origin_point(mesh, i);
            const leash_point to = lsh_target_point(mesh, i);
            const double before = lsh_cross(lsh_offset(from, to), lsh_offset(from, segment[0]));
            const double after = lsh_cross(lsh_offset(from, to), lsh_offset(from, segment[1]));
            if (lsh_twin(mesh, i) == LSH_NONE && before <= 0 && after > 0 &&
                lsh_orientation(segment[0], segment[1], from) >= 0 &&
                lsh_orientation(segment[0], segment[1], to) <= 0 &&
                before / (before - after) < first) {
                first = before / (before - after);
                *side = i;
            }
        }
    }
    return first;
}

/* A ray that points outward along a segment, from near where that is first in the water. */
static bool ray_out(const lsh_locator *locator, const leash_point segment[2], lsh_ray *ray) {
    const lsh_mesh *mesh = locator->mesh;
    *ray = (lsh_ray){lsh_locate_point(locator, segment[0], LSH_NONE), segment[0],
                     lsh_direction(segment[0], segment[1])};
    uint32_t side = LSH_NONE;
    const double entry = ray->triangle == LSH_NONE ? first_entry(locator, segment, &side) : 0;
    if (entry > 1 || lsh_same_point(segment[0], segment[1])) {
        return false;
    }
    /* It may be on the shore, where no width can be taken. So go on by a part of its triangle. */
    const uint32_t first = side == LSH_NONE ? 3 * ray->triangle : side;
    const double step =
        lsh_segment_distance(lsh_apex_point(mesh, first), lsh_origin_point(mesh, first),
                             lsh_target_point(mesh, first)) /
        16;
    ray->from = lsh_point_between(segment[0], segment[1], entry);
    const leash_point inside = lsh_moved(ray->from, ray->direction, step);
    const uint32_t found = lsh_locate_point(locator, inside, first / 3);
    *ray = (lsh_ray){found == LSH_NONE ? first / 3 : found, found == LSH_NONE ? ray->from : inside,
                     lsh_scaled(ray->direction, -1)};
    return true;
}

static double width_across(const lsh_mesh *mesh, lsh_ray ray) {
    ray.direction = lsh_left_of(ray.direction);
    const leash_point left = lsh_shoot(mesh, NULL, ray).point;
    ray.direction = lsh_scaled(ray.direction, -1);
    return lsh_straight_distance(left, lsh_shoot(mesh, NULL, ray).point);
}

static bool end_of_line(const lsh_locator *locator, const lsh_ends_given *given, int end,
                        lsh_end *found) {
    for (size_t i = 0; i + 1 < given->count; i++) {
        const size_t outer = end == 0 ? i : given->count - 1 - i;
        const leash_point segment[2] = {given->line[outer],
                                        given->line[end == 0 ? outer + 1 : outer - 1]};
        lsh_ray ray;
        if (ray_out(locator, segment, &ray)) {
            *found = lsh_end_ahead(locator->mesh, ray, width_across(locator->mesh, ray));
            return true;
        }
    }
    return false;
}

static leash_status ends_of_line(const lsh_context *context, const lsh_mesh *mesh,
                                 const lsh_ends_given *given, lsh_end ends[2]) {
    lsh_locator locator;
    leash_status status = lsh_locator_init(context, mesh, &locator);
    if (status == LEASH_OK && (!end_of_line(&locator, given, 0, &ends[0]) ||
                               !end_of_line(&locator, given, 1, &ends[1]))) {
        const leash_point last = given->line[given->count - 1];
        status = LSH_FAIL(context, LEASH_BAD_ARGUMENT,
                          "the line to follow, from (%.15g, %.15g) to (%.15g, %.15g), does not run "
                          "through the polygon",
                          given->line[0].x, given->line[0].y, last.x, last.y);
    }
    lsh_boxes_release(context, &locator.boxes);
    return status;
}

/* ---- The water's own ends ----------------------------------------------------------------- */

static void ends_of(const lsh_skeleton *skeleton, const lsh_indices *trunk,
                    const lsh_ends_given *given, lsh_end ends[2], double radii[2]) {
    const double stops[2] = {skeleton->discs[trunk->items[0]].radius,
                             skeleton->discs[trunk->items[trunk->count - 1]].radius};
    if (given->fixed[0] || given->fixed[1]) {
        ends[given->fixed[0]] = lsh_far_end(skeleton, trunk, ends[given->fixed[1]].middle.point);
        radii[given->fixed[0]] = stops[1];
        return;
    }
    lsh_end found[2];
    lsh_ends_of_trunk(skeleton, trunk, found);
    const int first = lsh_point_precedes(found[1].middle.point, found[0].middle.point);
    for (int end = 0; end < 2; end++) {
        ends[end] = found[first ^ end];
        radii[end] = stops[first ^ end];
    }
}

leash_status lsh_banks_of_skeleton(const lsh_context *context, const lsh_ring *ring,
                                   lsh_skeleton *skeleton, const lsh_ends_given *given,
                                   lsh_banks *banks) {
    const lsh_mesh *mesh = skeleton->mesh;
    lsh_end ends[2] = {0};
    uint32_t start = LSH_NONE;
    *banks = (lsh_banks){0};
    skeleton->open = given->open;
    for (int end = 0; end < 2; end++) {
        if (given->fixed[end]) {
            ends[end] = lsh_end_at(lsh_shore_point_at(ring, mesh, given->sites[end]));
            start = mesh->vertices.items[ends[end].middle.vertex].out / 3;
        }
    }
    if (!given->fixed[0] || !given->fixed[1]) {
        lsh_indices trunk = {0};
        const leash_status status = lsh_find_trunk(context, skeleton, start, &trunk);
        if (status == LEASH_OK) {
            ends_of(skeleton, &trunk, given, ends, banks->radii);
        }
        lsh_release(context, trunk.items);
        LSH_TRY(status);
    }
    keep_apart(ring, mesh, ends, given, banks);
    return LEASH_OK;
}

leash_status lsh_find_banks(const lsh_context *context, const lsh_ring *ring, const lsh_mesh *mesh,
                            const lsh_ends_given *given, lsh_banks *banks) {
    if (given->line) {
        lsh_end ends[2];
        LSH_TRY(ends_of_line(context, mesh, given, ends));
        keep_apart(ring, mesh, ends, given, banks);
        return LEASH_OK;
    }
    lsh_mesh refined;
    lsh_skeleton skeleton = {0};
    leash_status status = lsh_mesh_copy(context, mesh, &refined);
    if (status == LEASH_OK) {
        status = lsh_mesh_refine(context, &refined, NULL);
    }
    if (status == LEASH_OK) {
        status = lsh_skeleton_init(context, &refined, &skeleton);
    }
    if (status == LEASH_OK) {
        status = lsh_banks_of_skeleton(context, ring, &skeleton, given, banks);
    }
    lsh_skeleton_release(context, &skeleton);
    lsh_mesh_release(context, &refined);
    return status;
}
