/* Gives every block of posts its convex hull, tier by tier, each from the eight below it. */
#include "geodesic/channels.h"

enum { FAN = 1 << LSH_TIER_BITS };

/* One tier of one wall, while it is filled. */
typedef struct wrapper {
    const lsh_geodesic *geodesic;
    unsigned side;
    unsigned tier;
    lsh_tier filled;
    uint32_t corner_count;
} wrapper;

static bool bends(const wrapper *wrap, leash_point from, leash_point post, leash_point to) {
    return lsh_orientation(from, post, to) == (wrap->side == LSH_WEST ? 1 : -1);
}

/* One step of Andrew's scan, on the hull that starts at corner `first`. */
static inline void add_post(wrapper *wrap, uint32_t first, uint32_t post) {
    const lsh_post *posts = wrap->geodesic->walls[wrap->side].posts;
    lsh_corner *corners = wrap->filled.corners;
    uint32_t count = wrap->corner_count;
    while (count - first > 1 && !bends(wrap, posts[corners[count - 2].post].point,
                                       posts[corners[count - 1].post].point, posts[post].point)) {
        count--;
    }
    corners[count].post = post;
    wrap->corner_count = count + 1;
}

/* Whether the other wall reaches across an edge of a hull. If it does, the spine is pushed across
 * too, so it is enough to try the contacts. */
static bool is_broken(const wrapper *wrap, const lsh_post *from, const lsh_post *to) {
    for (uint32_t i = from->contact; i < to->contact; i++) {
        if (wrap->geodesic->runs[i].side != wrap->side &&
            bends(wrap, to->point, lsh_contact_post(wrap->geodesic, i)->point, from->point)) {
            return true;
        }
    }
    return false;
}

static lsh_block measure_hull(const wrapper *wrap, uint32_t first) {
    const lsh_post *posts = wrap->geodesic->walls[wrap->side].posts;
    const double sign = lsh_wall_sign(wrap->side);
    lsh_corner *corners = wrap->filled.corners;
    lsh_block block = {sign * posts[corners[first].post].point.x, first, wrap->corner_count - 1};
    corners[first].along = (lsh_dd){0, 0};
    corners[first].breaks = 0;
    for (uint32_t i = first; i < block.last; i++) {
        const lsh_post *from = &posts[corners[i].post];
        const lsh_post *to = &posts[corners[i + 1].post];
        const lsh_dd length =
            lsh_term(wrap->geodesic, lsh_straight_distance(from->point, to->point));
        corners[i + 1].along = lsh_dd_add(corners[i].along, length);
        corners[i + 1].breaks = corners[i].breaks + is_broken(wrap, from, to);
        block.reach = sign * to->point.x > block.reach ? sign * to->point.x : block.reach;
    }
    return block;
}

static void wrap_block(wrapper *wrap, uint32_t block) {
    const uint32_t first = wrap->corner_count;
    if (wrap->tier == 1) {
        for (uint32_t i = 0; i < FAN; i++) {
            add_post(wrap, first, block * FAN + i);
        }
    } else {
        const lsh_tier *below = &wrap->geodesic->walls[wrap->side].tiers[wrap->tier - 1];
        const lsh_block *children = &below->blocks[(size_t)block * FAN];
        for (uint32_t i = children[0].first; i <= children[FAN - 1].last; i++) {
            add_post(wrap, first, below->corners[i].post);
        }
    }
    wrap->filled.blocks[block] = measure_hull(wrap, first);
}

static leash_status wrap_tier(const lsh_context *context, wrapper *wrap) {
    const lsh_geodesic *geodesic = wrap->geodesic;
    const unsigned shift = wrap->tier * LSH_TIER_BITS;
    const uint32_t block_count = geodesic->walls[wrap->side].count >> shift;
    for (uint32_t i = 0; i < geodesic->channel_count; i++) {
        const uint32_t bottom = geodesic->channels[i].bottom.posts[wrap->side];
        const uint32_t end = geodesic->channels[i + 1].bottom.posts[wrap->side] >> shift;
        for (uint32_t block = (bottom + (1U << shift) - 1) >> shift; block < end; block++) {
            LSH_TRY(lsh_tick(context, "wrapping channels", block, block_count));
            wrap_block(wrap, block);
        }
    }
    return LEASH_OK;
}

/* The most posts that one channel has on a wall. */
static uint32_t tallest(const lsh_geodesic *geodesic, unsigned side) {
    uint32_t most = 0;
    for (uint32_t i = 0; i < geodesic->channel_count; i++) {
        const lsh_channel *channel = &geodesic->channels[i];
        const uint32_t count = channel[1].bottom.posts[side] - channel->bottom.posts[side];
        most = count > most ? count : most;
    }
    return most;
}

static leash_status wrap_wall(const lsh_context *context, lsh_geodesic *geodesic, unsigned side) {
    lsh_wall *wall = &geodesic->walls[side];
    uint32_t most_corners = wall->count;
    unsigned tier = 1;
    for (uint32_t fit = tallest(geodesic, side) / FAN; fit > 0; fit /= FAN, tier++) {
        lsh_tier *filled = &wall->tiers[tier];
        filled->blocks =
            lsh_allocate(context, wall->count >> (tier * LSH_TIER_BITS), sizeof(lsh_block));
        filled->corners = lsh_allocate(context, most_corners, sizeof(lsh_corner));
        if (!filled->blocks || !filled->corners) {
            return LEASH_NO_MEMORY;
        }
        wrapper wrap = {geodesic, side, tier, *filled, 0};
        LSH_TRY(wrap_tier(context, &wrap));
        most_corners = wrap.corner_count;
    }
    geodesic->tier_count = tier > geodesic->tier_count ? tier : geodesic->tier_count;
    return LEASH_OK;
}

leash_status lsh_wrap_blocks(const lsh_context *context, lsh_geodesic *geodesic) {
    LSH_TRY(wrap_wall(context, geodesic, LSH_WEST));
    return wrap_wall(context, geodesic, LSH_EAST);
}
