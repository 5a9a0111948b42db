/* The way with the most water is the diameter of a tree, so two searches find it. Two things then
 * amend it: it doesn't double back at a confluence, and it doesn't stop where a channel leads on.
 * Whatever has once been on the trunk stays kept, so none of it is taken again. */
#include "channel/trunk.h"

#include <string.h>

#include "channel/ends.h"

/* Through a fork, the lesser of two ways counts in full only if the trunk goes straight on. Round
 * a turn of over 45° it counts for a little less, which settles a tie at a crossroads. If it
 * doubles back, by over 105°, the third way is their stem and it counts for a third: a main channel
 * may leave by the stem unless that holds very little. Turns are given by their cosines. */
static const double STRAIGHT_ON = 0.7;
static const double TURNING_SHARE = 0.98;
static const double DOUBLING_BACK = -0.26;
static const double DOUBLING_SHARE = 1.0 / 3;

/* A channel that is too short for a branch still leads on from a stop, as a pool's outlet does, if
 * it lies within 20° of straight ahead, it is at least a sixth as wide as the pool, and it
 * sticks out by more than so many of its own widths, which no pixel does. */
static const double AHEAD = 0.94;
static const double NARROWEST_OUTLET = 1.0 / 6;
static const double SHORTEST_OUTLET = 1.75;

typedef struct finder {
    const lsh_context *context;
    lsh_skeleton *skeleton;
    lsh_indices *trunk;
    bool fixed;       /* its start is given */
    lsh_indices side; /* a way that leaves it, from the fork on */
} finder;

static leash_status keep_only(const finder *work, uint32_t root) {
    memset(work->skeleton->kept, false, work->skeleton->count);
    work->skeleton->kept[root] = true;
    return lsh_grow_trees(work->context, work->skeleton);
}

static leash_status go_on_to(const finder *work, uint32_t stop) {
    const size_t first = work->trunk->count;
    LSH_TRY(lsh_append_way(work->context, work->skeleton, stop, work->trunk));
    for (size_t i = first; i < work->trunk->count; i++) {
        work->skeleton->kept[work->trunk->items[i]] = true;
    }
    return LEASH_OK;
}

static leash_status list_side(finder *work, uint32_t fork, uint32_t stop) {
    work->side.count = 0;
    LSH_TRY(LSH_PUSH(work->context, &work->side, fork));
    return lsh_append_way(work->context, work->skeleton, stop, &work->side);
}

/* ---- Forks -------------------------------------------------------------------------------- */

/* One of a fork's three ways. */
typedef struct leg {
    double water; /* outside the fork's disc */
    leash_point direction;
} leg;

static double water_by(leg one, leg other) {
    const double turn = -lsh_dot(one.direction, other.direction);
    const double share = turn > STRAIGHT_ON ? 1 : TURNING_SHARE;
    return lsh_greater(one.water, other.water) +
           (turn < DOUBLING_BACK ? DOUBLING_SHARE : share) * lsh_lesser(one.water, other.water);
}

static leg leg_of(const finder *work, lsh_way_view way, double water) {
    return (leg){water, lsh_bearing(lsh_heading_from_fork(work->skeleton, way))};
}

/* Takes a branch in place of what lies before its fork or after it, if that is better. `waters` are
 * those two parts'. */
static leash_status try_branch(finder *work, size_t index, uint32_t branch, const double waters[2],
                               bool *taken) {
    lsh_indices *trunk = work->trunk;
    const uint32_t *fork = &trunk->items[index];
    const lsh_disc disc = work->skeleton->discs[*fork];
    const uint32_t stop = work->skeleton->trees[branch].water_stop;
    const double own = disc.radius * disc.radius; /* what any way holds until it leaves the disc */
    const double water = lsh_water_through(work->skeleton, branch) - own;
    if (water < DOUBLING_SHARE * (lsh_lesser(waters[0], waters[1]) - own) ||
        lsh_disc_distance(disc, work->skeleton->discs[stop]) < disc.radius ||
        lsh_standing_of(work->skeleton, branch, disc) != LSH_BRANCH) {
        return LEASH_OK;
    }
    LSH_TRY(list_side(work, *fork, stop));
    const leg back = leg_of(work, (lsh_way_view){fork, -1, index + 1}, waters[0] - own);
    const leg on = leg_of(work, (lsh_way_view){fork, 1, trunk->count - index}, waters[1] - own);
    const leg side = leg_of(work, (lsh_way_view){work->side.items, 1, work->side.count}, water);
    const double instead_of_back = work->fixed ? 0 : water_by(side, on);
    *taken = lsh_greater(instead_of_back, water_by(back, side)) > water_by(back, on);
    if (!*taken) {
        return LEASH_OK;
    }
    if (instead_of_back > water_by(back, side)) {
        lsh_reverse_way(trunk->items, trunk->count);
        index = trunk->count - 1 - index;
    }
    trunk->count = index + 1;
    return go_on_to(work, stop);
}

/* Goes along the trunk until it takes a branch. */
static leash_status try_forks(finder *work, bool *taken) {
    const lsh_disc *discs = work->skeleton->discs;
    const uint32_t *way = work->trunk->items;
    const size_t last = work->trunk->count - 1;
    double waters[2];
    for (int end = 0; end < 2; end++) {
        const double radius = discs[way[end == 0 ? 0 : last]].radius;
        waters[end] = LSH_RADIUS_WORTH * radius * radius;
    }
    for (size_t i = 0; i < last; i++) {
        waters[1] += lsh_water_between(discs[way[i]], discs[way[i + 1]]);
    }
    *taken = false;
    for (size_t i = 1; i < last && !*taken; i++) {
        const double step = lsh_water_between(discs[way[i - 1]], discs[way[i]]);
        waters[0] += step;
        waters[1] -= step;
        uint32_t branch = LSH_NONE;
        for (uint32_t side = 0; side < 3 && branch == LSH_NONE; side++) {
            branch = lsh_child_behind(work->skeleton, 3 * way[i] + side);
        }
        if (branch != LSH_NONE) {
            LSH_TRY(try_branch(work, i, branch, waters, taken));
        }
    }
    return LEASH_OK;
}

/* ---- Outlets ------------------------------------------------------------------------------ */

/* Whether a tree that hangs at the last stop leads on. A branch does, since the stub beyond its
 * fork is no channel. A blob has no direction, and so no arm ahead. */
static bool leads_on(const lsh_skeleton *skeleton, uint32_t child, lsh_disc pool,
                     leash_point ahead) {
    const lsh_standing standing = lsh_standing_of(skeleton, child, pool);
    const lsh_disc last = skeleton->discs[skeleton->trees[child].claim_stop];
    const double out = lsh_disc_distance(pool, last) + last.radius - pool.radius;
    return standing == LSH_BRANCH ||
           (standing == LSH_ARM && last.radius >= NARROWEST_OUTLET * pool.radius &&
            out >= 2 * SHORTEST_OUTLET * last.radius &&
            lsh_dot(ahead, lsh_direction(pool.centre, last.centre)) > AHEAD);
}

/* Goes on by the outlet with the most water, if the trunk's last stop has any. A blob's first
 * half is left for its other end. */
static leash_status try_outlets(const finder *work, bool *taken) {
    const lsh_skeleton *skeleton = work->skeleton;
    lsh_indices *trunk = work->trunk;
    const uint32_t *stop = &trunk->items[trunk->count - 1];
    const lsh_disc last = skeleton->discs[*stop];
    const leash_point ahead = lsh_onward(skeleton, (lsh_way_view){stop, -1, trunk->count});
    uint32_t best = LSH_NONE;
    size_t fork = 0;
    for (size_t i = trunk->count;
         i-- > trunk->count / 2 && lsh_disc_distance(last, skeleton->discs[trunk->items[i]]) <=
                                       LSH_SHORTEST_WAY * last.radius;) {
        for (uint32_t side = 0; side < 3; side++) {
            const uint32_t child = lsh_child_behind(skeleton, 3 * trunk->items[i] + side);
            const lsh_disc own = skeleton->discs[trunk->items[i]];
            if (child != LSH_NONE &&
                leads_on(skeleton, child, own.radius > last.radius ? own : last, ahead) &&
                (best == LSH_NONE ||
                 lsh_water_through(skeleton, child) > lsh_water_through(skeleton, best))) {
                best = child;
                fork = i;
            }
        }
    }
    *taken = best != LSH_NONE;
    if (!*taken) {
        return LEASH_OK;
    }
    trunk->count = fork + 1;
    return go_on_to(work, skeleton->trees[best].claim_stop);
}

static leash_status find(finder *work, uint32_t start) {
    const lsh_prospects *trees = work->skeleton->trees;
    if (!work->fixed) {
        LSH_TRY(keep_only(work, 0));
        start = trees[0].water_stop;
    }
    LSH_TRY(keep_only(work, start));
    LSH_TRY(LSH_PUSH(work->context, work->trunk, start));
    LSH_TRY(go_on_to(work, trees[start].water_stop));
    for (bool taken = true; taken;) {
        LSH_TRY(try_forks(work, &taken));
    }
    for (int end = work->fixed; end < 2; end++) {
        for (bool taken = true; taken;) {
            LSH_TRY(try_outlets(work, &taken));
        }
        if (end == 0) {
            lsh_reverse_way(work->trunk->items, work->trunk->count);
        }
    }
    return LEASH_OK;
}

leash_status lsh_find_trunk(const lsh_context *context, lsh_skeleton *skeleton, uint32_t start,
                            lsh_indices *trunk) {
    finder work = {context, skeleton, trunk, .fixed = start != LSH_NONE};
    const leash_status status = find(&work, start);
    lsh_release(context, work.side.items);
    return status;
}
