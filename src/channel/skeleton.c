/* Trees are grown depth first from what is kept, and their worths added up from the leaves. */
#include "channel/skeleton.h"

#include <string.h>

#include "base/fork_join.h"

/* A branch must be worth this many radii more than the disc that it leaves. A side street as wide
 * as the main one then counts if it is about a width long, and so does a hairline crack. */
static const double LEAST_GAIN = 0.5;

/* Worths that differ by less than this part are a tie, which the stops' coordinates break. */
static const double TIE = 0x1p-36;

static leash_status fit_discs(const lsh_context *context, void *data, size_t begin, size_t end) {
    const lsh_skeleton *skeleton = data;
    for (size_t i = begin; i < end; i++) {
        skeleton->discs[i] = lsh_triangle_disc(&skeleton->mesh, (uint32_t)i);
    }
    return lsh_tick(context, "fitting discs", begin, skeleton->count);
}

leash_status lsh_skeleton_init(const lsh_context *context, const lsh_mesh *plain,
                               lsh_skeleton *skeleton) {
    *skeleton = (lsh_skeleton){0};
    lsh_mesh *mesh = &skeleton->mesh;
    LSH_TRY(lsh_mesh_copy(context, plain, mesh));
    LSH_TRY(lsh_mesh_refine(context, mesh, (uint32_t[]){LSH_NONE, LSH_NONE}));
    LSH_TRY(lsh_locator_init(context, mesh, &skeleton->locator));
    const size_t count = skeleton->count = mesh->half_edges.count / 3;
    skeleton->discs = lsh_allocate(context, count, sizeof *skeleton->discs);
    skeleton->kept = lsh_allocate_zeroed(context, count, sizeof *skeleton->kept);
    skeleton->entries = lsh_allocate(context, count, sizeof *skeleton->entries);
    skeleton->order = lsh_allocate(context, count, sizeof *skeleton->order);
    skeleton->worths = lsh_allocate(context, count, sizeof *skeleton->worths);
    skeleton->stops = lsh_allocate(context, count, sizeof *skeleton->stops);
    if (!skeleton->discs || !skeleton->kept || !skeleton->entries || !skeleton->order ||
        !skeleton->worths || !skeleton->stops) {
        return LEASH_NO_MEMORY;
    }
    return lsh_fork_range(context, fit_discs, skeleton, count);
}

void lsh_skeleton_release(const lsh_context *context, lsh_skeleton *skeleton) {
    lsh_mesh_release(context, &skeleton->mesh);
    lsh_boxes_release(context, &skeleton->locator.boxes);
    lsh_release(context, skeleton->discs);
    lsh_release(context, skeleton->kept);
    lsh_release(context, skeleton->entries);
    lsh_release(context, skeleton->order);
    lsh_release(context, skeleton->worths);
    lsh_release(context, skeleton->stops);
}

uint32_t lsh_tip_of(const lsh_skeleton *skeleton, uint32_t stop) {
    const lsh_mesh *mesh = &skeleton->mesh;
    const lsh_half_edge *sides = &mesh->half_edges.items[3 * (size_t)stop];
    if (sides[0].fixed + sides[1].fixed + sides[2].fixed < 2) {
        return LSH_NONE;
    }
    const lsh_disc disc = skeleton->discs[stop];
    for (uint32_t i = 3 * stop; i < 3 * stop + 3; i++) {
        if (lsh_twin(mesh, i) == LSH_NONE && lsh_twin(mesh, lsh_previous(i)) == LSH_NONE &&
            lsh_straight_distance(disc.centre, lsh_origin_point(mesh, i)) >
                LSH_RADIUS_WORTH * disc.radius) {
            return lsh_origin_of(mesh, i);
        }
    }
    return LSH_NONE;
}

static double worth_of_stopping(const lsh_skeleton *skeleton, uint32_t triangle) {
    const lsh_disc disc = skeleton->discs[triangle];
    const uint32_t tip = lsh_tip_of(skeleton, triangle);
    return tip == LSH_NONE ? LSH_RADIUS_WORTH * disc.radius
                           : lsh_straight_distance(disc.centre, lsh_point_of(&skeleton->mesh, tip));
}

/* What the best way through a triangle is worth from its parent. */
static double worth_through(const lsh_skeleton *skeleton, uint32_t triangle) {
    return skeleton->worths[triangle] +
           lsh_straight_distance(skeleton->discs[lsh_parent_of(skeleton, triangle)].centre,
                                 skeleton->discs[triangle].centre);
}

static void offer_to_parent(const lsh_skeleton *skeleton, uint32_t triangle) {
    const uint32_t parent = lsh_parent_of(skeleton, triangle);
    const double worth = worth_through(skeleton, triangle);
    const double best = skeleton->worths[parent];
    if (worth > best * (1 + TIE) ||
        (worth > best * (1 - TIE) &&
         lsh_point_precedes(skeleton->discs[skeleton->stops[triangle]].centre,
                            skeleton->discs[skeleton->stops[parent]].centre))) {
        skeleton->worths[parent] = worth;
        skeleton->stops[parent] = skeleton->stops[triangle];
    }
}

static leash_status stop_everywhere(const lsh_context *context, void *data, size_t begin,
                                    size_t end) {
    (void)context;
    const lsh_skeleton *skeleton = data;
    for (uint32_t i = (uint32_t)begin; i < end; i++) {
        skeleton->worths[i] = worth_of_stopping(skeleton, i);
        skeleton->stops[i] = i;
    }
    return LEASH_OK;
}

/* The triangles that wait to be listed are stacked at the far end of `order`. Going depth first
 * follows the shore, and so the triangles' order in memory. */
static void stack_children(const lsh_skeleton *skeleton, uint32_t triangle, size_t *top) {
    for (uint32_t i = 3 * triangle; i < 3 * triangle + 3; i++) {
        const uint32_t twin = lsh_twin(&skeleton->mesh, i);
        if (twin != LSH_NONE && i != skeleton->entries[triangle] && !skeleton->kept[twin / 3]) {
            skeleton->entries[twin / 3] = twin;
            skeleton->order[--*top] = twin / 3;
        }
    }
}

leash_status lsh_grow_trees(const lsh_context *context, lsh_skeleton *skeleton) {
    LSH_TRY(lsh_fork_range(context, stop_everywhere, skeleton, skeleton->count));
    size_t listed = 0;
    size_t top = skeleton->count;
    for (uint32_t i = 0; i < skeleton->count; i++) {
        if (skeleton->kept[i]) {
            skeleton->entries[i] = LSH_NONE;
            skeleton->order[listed++] = i;
            stack_children(skeleton, i, &top);
        }
    }
    while (top < skeleton->count) {
        LSH_TRY(lsh_tick(context, "following the branches", listed, skeleton->count));
        const uint32_t triangle = skeleton->order[top++];
        skeleton->order[listed++] = triangle;
        stack_children(skeleton, triangle, &top);
    }
    while (listed > 0 && !skeleton->kept[skeleton->order[listed - 1]]) {
        offer_to_parent(skeleton, skeleton->order[--listed]);
    }
    return LEASH_OK;
}

static void keep_way_to(const lsh_skeleton *skeleton, uint32_t triangle) {
    for (; !skeleton->kept[triangle]; triangle = lsh_parent_of(skeleton, triangle)) {
        skeleton->kept[triangle] = true;
    }
}

/* A way that stops in a pool goes on into an outlet that lies ahead, although the pool is worth
 * more. The outlet must be a channel at its own scale, or a short one beyond where a square end has
 * its corners. It must be at least a sixth as wide as the pool, and within 30° of the direction
 * from `behind`. Returns the farthest stop of such an outlet, or the stop itself. */
static uint32_t through_outlet(const lsh_skeleton *skeleton, uint32_t stop, leash_point behind) {
    const lsh_disc pool = skeleton->discs[stop];
    const leash_point ahead = lsh_direction(behind, pool.centre);
    uint32_t best = stop;
    double farthest = pool.radius;
    for (uint32_t i = 0; i < skeleton->count; i++) {
        const double radius = skeleton->discs[i].radius;
        const double gain = skeleton->worths[i] - LSH_RADIUS_WORTH * radius;
        if (skeleton->kept[i] || radius < pool.radius / 6 || radius > pool.radius / 2 ||
            gain < 0.2 * radius) {
            continue;
        }
        const leash_point onward =
            lsh_offset(pool.centre, skeleton->discs[skeleton->stops[i]].centre);
        const double distance = lsh_length(onward);
        const bool nick = gain < 1.5 * radius && distance < 1.5 * pool.radius;
        if (nick || distance <= farthest || distance > LSH_RADIUS_WORTH * pool.radius ||
            lsh_dot(ahead, onward) < 0.87 * distance) {
            continue;
        }
        uint32_t fork = i;
        while (!skeleton->kept[fork]) {
            fork = lsh_parent_of(skeleton, fork);
        }
        if (lsh_straight_distance(skeleton->discs[fork].centre, pool.centre) < pool.radius / 2) {
            best = skeleton->stops[i];
            farthest = distance;
        }
    }
    return best;
}

/* Without a first stop, the way goes to the best from the second. */
static leash_status keep_way_between(const lsh_context *context, lsh_skeleton *skeleton,
                                     const uint32_t stops[2]) {
    memset(skeleton->kept, false, skeleton->count);
    skeleton->kept[stops[1]] = true;
    LSH_TRY(lsh_grow_trees(context, skeleton));
    keep_way_to(skeleton, stops[0] == LSH_NONE ? skeleton->stops[stops[1]] : stops[0]);
    return LEASH_OK;
}

/* The best stop from anywhere is one end of the best way of all, as for the diameter of any tree.
 */
leash_status lsh_keep_best_way(const lsh_context *context, lsh_skeleton *skeleton,
                               uint32_t stops[2]) {
    skeleton->kept[0] = true;
    LSH_TRY(lsh_grow_trees(context, skeleton));
    stops[1] = skeleton->stops[0];
    stops[0] = LSH_NONE;
    LSH_TRY(keep_way_between(context, skeleton, stops));
    stops[0] = skeleton->stops[stops[1]];

    /* The way comes to each stop from its last point that is two radii away, or from its other end.
     */
    const lsh_disc ends[2] = {skeleton->discs[stops[0]], skeleton->discs[stops[1]]};
    leash_point behind[2] = {ends[1].centre, ends[0].centre};
    bool left = false;
    for (uint32_t i = stops[0]; i != stops[1]; i = lsh_parent_of(skeleton, i)) {
        const leash_point centre = skeleton->discs[i].centre;
        if (!left && lsh_straight_distance(centre, ends[0].centre) > 2 * ends[0].radius) {
            behind[0] = centre;
            left = true;
        }
        if (lsh_straight_distance(centre, ends[1].centre) > 2 * ends[1].radius) {
            behind[1] = centre;
        }
    }
    const uint32_t found[2] = {stops[0], stops[1]};
    for (int end = 0; end < 2; end++) {
        stops[end] = through_outlet(skeleton, found[end], behind[end]);
    }
    return stops[0] == found[0] && stops[1] == found[1]
               ? LEASH_OK
               : keep_way_between(context, skeleton, stops);
}

void lsh_peel_leaf(const lsh_skeleton *skeleton, uint32_t triangle) {
    while (skeleton->kept[triangle] && lsh_degree(skeleton, triangle) == 1) {
        skeleton->kept[triangle] = false;
        uint32_t way = 3 * triangle;
        while (!lsh_leads_on(skeleton, way)) {
            way++;
        }
        triangle = lsh_twin(&skeleton->mesh, way) / 3;
    }
}

leash_status lsh_keep_cycles(const lsh_context *context, lsh_skeleton *skeleton) {
    memset(skeleton->kept, true, skeleton->count);
    for (uint32_t i = 0; i < skeleton->count; i++) {
        lsh_peel_leaf(skeleton, i);
    }
    return lsh_grow_trees(context, skeleton);
}

void lsh_keep_branches(lsh_skeleton *skeleton) {
    for (size_t i = 0; i < skeleton->count; i++) {
        const uint32_t triangle = skeleton->order[i];
        if (skeleton->kept[triangle] || !skeleton->kept[lsh_parent_of(skeleton, triangle)]) {
            continue;
        }
        const double radius = skeleton->discs[lsh_parent_of(skeleton, triangle)].radius;
        if (worth_through(skeleton, triangle) > (LSH_RADIUS_WORTH + LEAST_GAIN) * radius) {
            keep_way_to(skeleton, skeleton->stops[triangle]);
        }
    }
}
