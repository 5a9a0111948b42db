/* Gives every block of reflex vertices its convex hull, tier by tier, each from the eight below it.
 */
#include "geodesic/sleeves.h"

enum { FAN = 1 << LSH_TIER_BITS };

/* One tier of one wall, while it is filled. */
typedef struct wrapper {
    const lsh_geodesic *geodesic;
    unsigned side;
    unsigned tier;
    lsh_tier filled;
    uint32_t corner_count;
} wrapper;

static bool bends(const wrapper *wrap, leash_point from, leash_point reflex, leash_point to) {
    return lsh_orientation(from, reflex, to) == (wrap->side == LSH_WEST ? 1 : -1);
}

/* One step of Andrew's scan, on the hull that starts at corner `first`. */
static inline void add_reflex(wrapper *wrap, uint32_t first, uint32_t reflex) {
    const lsh_reflex_vertex *reflexes = wrap->geodesic->walls[wrap->side].reflexes;
    lsh_corner *corners = wrap->filled.corners;
    uint32_t count = wrap->corner_count;
    while (count - first > 1 &&
           !bends(wrap, reflexes[corners[count - 2].reflex].point,
                  reflexes[corners[count - 1].reflex].point, reflexes[reflex].point)) {
        count--;
    }
    corners[count].reflex = reflex;
    wrap->corner_count = count + 1;
}

/* Whether the other wall reaches across an edge of a hull. If it does, the taut string is pushed
 * across too, so it is enough to try the contacts. */
static bool is_broken(const wrapper *wrap, const lsh_reflex_vertex *from,
                      const lsh_reflex_vertex *to) {
    for (uint32_t i = from->contact; i < to->contact; i++) {
        if (wrap->geodesic->streaks[i].side != wrap->side &&
            bends(wrap, to->point, lsh_contact_reflex(wrap->geodesic, i)->point, from->point)) {
            return true;
        }
    }
    return false;
}

static lsh_block measure_hull(const wrapper *wrap, uint32_t first) {
    const lsh_reflex_vertex *reflexes = wrap->geodesic->walls[wrap->side].reflexes;
    const double sign = lsh_wall_sign(wrap->side);
    lsh_corner *corners = wrap->filled.corners;
    lsh_block block = {sign * reflexes[corners[first].reflex].point.x,
                       {reflexes[corners[first].reflex].point.y,
                        reflexes[corners[wrap->corner_count - 1].reflex].point.y},
                       first,
                       wrap->corner_count - 1};
    corners[first].along = (lsh_dd){0, 0};
    corners[first].breaks = 0;
    for (uint32_t i = first; i < block.last; i++) {
        const lsh_reflex_vertex *from = &reflexes[corners[i].reflex];
        const lsh_reflex_vertex *to = &reflexes[corners[i + 1].reflex];
        const lsh_dd length =
            lsh_term(wrap->geodesic, lsh_straight_distance(from->point, to->point));
        corners[i + 1].along = lsh_dd_add(corners[i].along, length);
        corners[i + 1].breaks = corners[i].breaks + is_broken(wrap, from, to);
        block.extent = sign * to->point.x > block.extent ? sign * to->point.x : block.extent;
    }
    return block;
}

static void wrap_block(wrapper *wrap, uint32_t block) {
    const uint32_t first = wrap->corner_count;
    if (wrap->tier == 1) {
        for (uint32_t i = 0; i < FAN; i++) {
            add_reflex(wrap, first, block * FAN + i);
        }
    } else {
        const lsh_tier *below = &wrap->geodesic->walls[wrap->side].tiers[wrap->tier - 1];
        const lsh_block *children = &below->blocks[(size_t)block * FAN];
        for (uint32_t i = children[0].first; i <= children[FAN - 1].last; i++) {
            add_reflex(wrap, first, below->corners[i].reflex);
        }
    }
    wrap->filled.blocks[block] = measure_hull(wrap, first);
}

static leash_status wrap_tier(const lsh_context *context, wrapper *wrap) {
    const lsh_geodesic *geodesic = wrap->geodesic;
    const unsigned shift = wrap->tier * LSH_TIER_BITS;
    const uint32_t block_count = geodesic->walls[wrap->side].count >> shift;
    for (uint32_t i = 0; i < geodesic->sleeve_count; i++) {
        const uint32_t bottom = geodesic->sleeves[i].bottom.reflexes[wrap->side];
        const uint32_t end = geodesic->sleeves[i + 1].bottom.reflexes[wrap->side] >> shift;
        for (uint32_t block = (bottom + (1U << shift) - 1) >> shift; block < end; block++) {
            LSH_TRY(lsh_tick(context, "finding convex hulls", block, block_count));
            wrap_block(wrap, block);
        }
    }
    return LEASH_OK;
}

/* The most reflex vertices that one sleeve has on a wall. */
static uint32_t tallest(const lsh_geodesic *geodesic, unsigned side) {
    uint32_t most = 0;
    for (uint32_t i = 0; i < geodesic->sleeve_count; i++) {
        const lsh_sleeve *sleeve = &geodesic->sleeves[i];
        const uint32_t count = sleeve[1].bottom.reflexes[side] - sleeve->bottom.reflexes[side];
        most = count > most ? count : most;
    }
    return most;
}

static leash_status wrap_wall(const lsh_context *context, lsh_geodesic *geodesic, unsigned side) {
    lsh_wall *wall = &geodesic->walls[side];
    uint32_t most_corners = wall->count;
    unsigned tier = 1;
    for (uint32_t fit = tallest(geodesic, side) / FAN; fit > 0; fit /= FAN, tier++) {
        LSH_CHECK(context, tier < LSH_TIERS);
        lsh_tier *filled = &wall->tiers[tier];
        filled->blocks =
            lsh_allocate(context, wall->count >> (tier * LSH_TIER_BITS), sizeof(lsh_block));
        filled->corners = lsh_allocate(context, most_corners, sizeof(lsh_corner));
        if (!filled->blocks || !filled->corners) {
            return LEASH_NO_MEMORY;
        }
        wrapper wrap = {geodesic, side, tier, *filled, 0};
        LSH_TRY(wrap_tier(context, &wrap));
        LSH_ASSERT(wrap.corner_count <= most_corners);
        most_corners = wrap.corner_count;
    }
    geodesic->tier_count = tier > geodesic->tier_count ? tier : geodesic->tier_count;
    return LEASH_OK;
}

leash_status lsh_wrap_blocks(const lsh_context *context, lsh_geodesic *geodesic) {
    LSH_TRY(wrap_wall(context, geodesic, LSH_WEST));
    return wrap_wall(context, geodesic, LSH_EAST);
}
