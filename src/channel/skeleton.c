/* Trees are grown depth first from what is kept, and their prospects added up from the leaves. */
#include "channel/skeleton.h"

#include "base/fork_join.h"

/* A way is a *channel* if, from one of its discs, going on is worth so many of that disc's radii
 * more than stopping. A stub is one once it is 0.68 of its width long, as the bar of a bold t is.
 */
static const double LEAST_GAIN = 0.35;

/* A channel's *claim* is its length plus this many times the radius at its stop. That is more than
 * its worth, so that a short street counts although a rounded kerb swells the disc at its mouth. */
static const double RADIUS_CLAIM = 5;

/* The claims, in radii of the disc that it leaves, that make a channel an arm, and a branch. A
 * hairline crack is an arm once it is 0.75 times as long as the water is wide, and a branch
 * at 1.35.
 */
static const double ARM_CLAIM = 2.5;
static const double BRANCH_CLAIM = 3.7;

/* A way's heading is taken up to so many radii from its fork. The first of those is left out, since
 * there all ways bend toward the fork's centre. */
static const double HEADING_RADII = 3;

static leash_status fit_discs(const lsh_context *context, void *data, size_t begin, size_t end) {
    const lsh_skeleton *skeleton = data;
    for (size_t i = begin; i < end; i++) {
        skeleton->discs[i] = lsh_triangle_disc(skeleton->mesh, (uint32_t)i);
    }
    return lsh_tick(context, "fitting discs", begin, skeleton->count);
}

leash_status lsh_skeleton_init(const lsh_context *context, const lsh_mesh *mesh,
                               lsh_skeleton *skeleton) {
    const size_t count = mesh->half_edges.count / 3;
    *skeleton = (lsh_skeleton){mesh, .count = count};
    skeleton->discs = lsh_allocate(context, count, sizeof *skeleton->discs);
    skeleton->kept = lsh_allocate_zeroed(context, count, sizeof *skeleton->kept);
    skeleton->trees = lsh_allocate(context, count, sizeof *skeleton->trees);
    skeleton->order = lsh_allocate(context, count, sizeof *skeleton->order);
    if (!skeleton->discs || !skeleton->kept || !skeleton->trees || !skeleton->order) {
        return LEASH_NO_MEMORY;
    }
    return lsh_fork_range(context, fit_discs, skeleton, count);
}

void lsh_skeleton_release(const lsh_context *context, lsh_skeleton *skeleton) {
    lsh_release(context, skeleton->discs);
    lsh_release(context, skeleton->kept);
    lsh_release(context, skeleton->trees);
    lsh_release(context, skeleton->order);
    *skeleton = (lsh_skeleton){0};
}

/* ---- Trees -------------------------------------------------------------------------------- */

/* Until its children have made their offers, the best way from a triangle stops there. The
 * triangles that wait to be listed are stacked at the far end of `order`. */
static void list(lsh_skeleton *skeleton, uint32_t triangle, uint32_t entry, size_t *top) {
    const double radius = skeleton->discs[triangle].radius;
    skeleton->trees[triangle] = (lsh_prospects){LSH_RADIUS_WORTH * radius,
                                                -INFINITY,
                                                LSH_RADIUS_WORTH * radius * radius,
                                                triangle,
                                                triangle,
                                                triangle,
                                                entry};
    skeleton->order[skeleton->listed++] = triangle;
    for (uint32_t i = 3 * triangle; i < 3 * triangle + 3; i++) {
        if (i != entry && lsh_child_behind(skeleton, i) != LSH_NONE) {
            skeleton->order[--*top] = lsh_twin(skeleton->mesh, i);
        }
    }
}

static void offer(double value, uint32_t stop, double *best, uint32_t *best_stop) {
    if (value > *best) {
        *best = value;
        *best_stop = stop;
    }
}

static void offer_to_parent(const lsh_skeleton *skeleton, uint32_t triangle) {
    const uint32_t parent = lsh_parent_of(skeleton, triangle);
    const lsh_disc disc = skeleton->discs[triangle];
    const lsh_disc above = skeleton->discs[parent];
    const double step = lsh_disc_distance(above, disc);
    lsh_prospects *own = &skeleton->trees[triangle];
    lsh_prospects *best = &skeleton->trees[parent];
    if (own->worth > (LSH_RADIUS_WORTH + LEAST_GAIN) * disc.radius) {
        const double radius = skeleton->discs[own->worth_stop].radius;
        offer(own->worth + (RADIUS_CLAIM - LSH_RADIUS_WORTH) * radius, own->worth_stop, &own->claim,
              &own->claim_stop);
    }
    /* Water along an open edge is no channel, though it may lead to one. */
    const double gain = lsh_touches_open_edge(skeleton, disc) ? 0 : step;
    offer(own->worth + gain, own->worth_stop, &best->worth, &best->worth_stop);
    offer(own->claim + gain, own->claim_stop, &best->claim, &best->claim_stop);
    offer(own->water + step * (above.radius + disc.radius), own->water_stop, &best->water,
          &best->water_stop);
}

/* Going depth first follows the shore, and so the triangles' order in memory. */
leash_status lsh_grow_trees(const lsh_context *context, lsh_skeleton *skeleton) {
    size_t top = skeleton->count;
    skeleton->listed = 0;
    for (uint32_t i = 0; i < skeleton->count; i++) {
        if (skeleton->kept[i]) {
            list(skeleton, i, LSH_NONE, &top);
        }
    }
    const size_t roots = skeleton->listed;
    while (top < skeleton->count) {
        LSH_TRY(lsh_tick(context, "following the branches", skeleton->listed, skeleton->count));
        const uint32_t entry = skeleton->order[top++];
        list(skeleton, entry / 3, entry, &top);
    }
    for (size_t i = skeleton->listed; i > roots; i--) {
        offer_to_parent(skeleton, skeleton->order[i - 1]);
    }
    return LEASH_OK;
}

lsh_standing lsh_standing_of(const lsh_skeleton *skeleton, uint32_t triangle, lsh_disc fork) {
    const double claim =
        skeleton->trees[triangle].claim + lsh_disc_distance(fork, skeleton->discs[triangle]);
    const double radius = skeleton->discs[skeleton->trees[triangle].claim_stop].radius;
    const double out = claim - (RADIUS_CLAIM - 1) * radius - fork.radius;
    if (out < radius) { /* it is a channel only inside that disc */
        return LSH_NICK;
    }
    if (claim > BRANCH_CLAIM * fork.radius) {
        return LSH_BRANCH;
    }
    return claim > ARM_CLAIM * fork.radius ? LSH_ARM : LSH_NICK;
}

double lsh_water_through(const lsh_skeleton *skeleton, uint32_t triangle) {
    return skeleton->trees[triangle].water +
           lsh_water_between(skeleton->discs[lsh_parent_of(skeleton, triangle)],
                             skeleton->discs[triangle]);
}

/* ---- Ways --------------------------------------------------------------------------------- */

void lsh_reverse_way(uint32_t *way, size_t count) {
    for (size_t i = 0; i < count / 2; i++) {
        const uint32_t triangle = way[i];
        way[i] = way[count - 1 - i];
        way[count - 1 - i] = triangle;
    }
}

leash_status lsh_append_way(const lsh_context *context, const lsh_skeleton *skeleton, uint32_t stop,
                            lsh_indices *way) {
    const size_t first = way->count;
    for (uint32_t i = stop; !skeleton->kept[i]; i = lsh_parent_of(skeleton, i)) {
        LSH_TRY(LSH_PUSH(context, way, i));
    }
    lsh_reverse_way(way->items + first, way->count - first);
    return LEASH_OK;
}

lsh_stop_search lsh_search_from(const lsh_skeleton *skeleton, leash_point end) {
    return (lsh_stop_search){skeleton, lsh_near_open_edge(skeleton->open, end, 0),
                             .last = {end, 0}};
}

/* A disc that is worth more takes over as the stop, unless the way on from it is an arm or more. So
 * a creek that leads into a lake is followed to its end, but a nick in the lake's shore is not.
 * From an open edge, the first disc that is clear of it takes over whatever it is worth. */
void lsh_show_disc(lsh_stop_search *search, lsh_disc disc) {
    search->length += lsh_disc_distance(search->last, disc);
    search->last = disc;
    const double worth = LSH_RADIUS_WORTH * disc.radius - search->length;
    const double claim =
        search->worth + search->length + (RADIUS_CLAIM - LSH_RADIUS_WORTH) * search->stop.radius;
    const bool clears = search->in_open && !lsh_touches_open_edge(search->skeleton, disc);
    search->in_open = search->in_open && !clears;
    if (search->seen == 0 || clears ||
        (worth > search->worth && !(search->is_channel && claim > ARM_CLAIM * disc.radius))) {
        search->stop = disc;
        search->worth = worth;
        search->cap = search->seen;
        search->is_channel = false;
    }
    search->is_channel = search->is_channel || worth < search->worth - LEAST_GAIN * disc.radius;
    search->seen++;
}

static lsh_disc disc_on(const lsh_skeleton *skeleton, lsh_way_view way, size_t index) {
    return skeleton->discs[way.first[way.step * (ptrdiff_t)index]];
}

/* The mean of the discs between two distances along a way. */
static lsh_disc mean_disc(const lsh_skeleton *skeleton, lsh_way_view way, double from, double to) {
    lsh_disc mean = disc_on(skeleton, way, 0);
    double passed = 0;
    for (size_t i = 1; i < way.count && passed < to; i++) {
        const lsh_disc step[2] = {disc_on(skeleton, way, i - 1), disc_on(skeleton, way, i)};
        const double length = lsh_disc_distance(step[0], step[1]);
        const double low = lsh_greater(passed, from);
        const double high = lsh_lesser(passed + length, to);
        if (high > low) {
            const lsh_disc middle =
                lsh_disc_between(step[0], step[1], ((low + high) / 2 - passed) / length);
            mean = lsh_disc_between(mean, middle, (high - low) / (high - from));
        }
        passed += length;
    }
    return mean;
}

lsh_heading lsh_heading_of(const lsh_skeleton *skeleton, lsh_way_view way, double from, double to) {
    double length = 0;
    for (size_t i = 1; i < way.count && length < to; i++) {
        length += lsh_disc_distance(disc_on(skeleton, way, i - 1), disc_on(skeleton, way, i));
    }
    const double scale = lsh_clamp_fraction(length / to);
    const double middle = scale * (from + to) / 2;
    return (lsh_heading){mean_disc(skeleton, way, scale * from, middle),
                         mean_disc(skeleton, way, middle, scale * to), lsh_lesser(length, to)};
}

lsh_heading lsh_heading_from_fork(const lsh_skeleton *skeleton, lsh_way_view way) {
    const double radius = disc_on(skeleton, way, 0).radius;
    return lsh_heading_of(skeleton, way, radius, HEADING_RADII * radius);
}
