/* Andrew's scan up one wall, taking whole blocks at a time. The arcs so far, between the two
 * waypoints, are always a convex chain, so a reflex vertex matters only if it is across that
 * chain's last edge. */
#include "geodesic/hull.h"

/* A shorter streak of contacts saves less than it costs to split the blocks round it. */
enum { SHORTEST_STREAK = 4 };

typedef struct scan {
    const lsh_wall *wall;
    const lsh_flank *flank;
    double sign;
    lsh_dd_point tip;   /* where the chain's last edge begins */
    leash_point normal; /* of that edge, toward the sleeve */
    double clear;       /* what reaches less far than this along the normal is surely behind it */
    bool leans_in;      /* whether the top of a block's box is nearer to it than the bottom */
    lsh_arc *arcs;      /* NULL if the first reflex vertex in the way is enough */
    size_t count;
} scan;

static inline leash_point corner_at(const scan *up, const lsh_arc *arc, uint32_t index) {
    return up->wall->reflexes[lsh_arc_reflex(arc, index)].point;
}

static inline bool bends(const scan *up, const lsh_dd_point *from, leash_point reflex,
                         leash_point to) {
    return up->sign * lsh_dd_point_turn_to(from, reflex, to) > 0;
}

static inline bool is_in_the_way(const scan *up, leash_point reflex) {
    return up->sign * lsh_dd_point_turn(&up->tip, reflex, &up->flank->to.point) > 0;
}

static inline void set_tip(scan *up, lsh_dd_point tip) {
    const lsh_dd_point *to = &up->flank->to.point;
    const leash_point edge = lsh_offset(lsh_dd_point_round(tip), lsh_dd_point_round(*to));
    const double size = fabs(edge.x) + fabs(edge.y);
    const double lows = fabs(tip.x.low) + fabs(tip.y.low) + fabs(to->x.low) + fabs(to->y.low);
    up->tip = tip;
    up->normal = (leash_point){up->sign * edge.y, -up->sign * edge.x};
    /* The test is off by its own rounding and by the low parts that it leaves out. That can matter
     * only for a point in the edge's box. */
    up->clear = -(0x1p-48 * size + 8 * lows) * (size + lows) - 0x1p-1000;
    up->leans_in = up->sign * lsh_dd_difference(to->x, tip.x) <= 0;
}

/* The corner where the tangent from below touches an arc. Along a smooth wall it is the first. */
static inline uint32_t tangent_from(const scan *up, const lsh_dd_point *from, const lsh_arc *arc) {
    uint32_t low = arc->first;
    uint32_t high = arc->last;
    for (uint32_t probe = low; low < high; probe = low + (high - low) / 2) {
        if (bends(up, from, corner_at(up, arc, probe), corner_at(up, arc, probe + 1))) {
            high = probe;
        } else {
            low = probe + 1;
        }
    }
    return low;
}

/* The corner where the tangent to the upper waypoint leaves an arc. */
static uint32_t tangent_to_end(const scan *up, const lsh_arc *arc) {
    uint32_t low = arc->first;
    uint32_t high = arc->last;
    for (uint32_t probe = high; low < high; probe = high - (high - low) / 2) {
        const double backward = lsh_dd_point_turn_to(
            &up->flank->to.point, corner_at(up, arc, probe), corner_at(up, arc, probe - 1));
        if (up->sign * backward < 0) {
            low = probe;
        } else {
            high = probe - 1;
        }
    }
    return low;
}

/* Whether a corner of the chain's last arc stays when `next` joins. */
static bool stays(const scan *up, uint32_t index, const lsh_arc *next) {
    const lsh_arc *last = &up->arcs[up->count - 1];
    lsh_dd_point before = up->flank->from.point;
    if (index > last->first) {
        before = lsh_dd_point_at(corner_at(up, last, index - 1));
    } else if (up->count > 1) {
        before = lsh_dd_point_at(corner_at(up, last - 1, last[-1].last));
    }
    const leash_point corner = corner_at(up, last, index);
    const lsh_dd_point point = lsh_dd_point_at(corner);
    return bends(up, &before, corner, corner_at(up, next, tangent_from(up, &point, next)));
}

/* Drops the chain's corners that `next` hides, and the corners of `next` before their common
 * tangent. */
static void cut_back_for(scan *up, lsh_arc *next) {
    while (up->count > 0 && !stays(up, up->arcs[up->count - 1].first, next)) {
        up->count--;
    }
    lsh_dd_point from = up->flank->from.point;
    if (up->count > 0) {
        lsh_arc *last = &up->arcs[up->count - 1];
        for (uint32_t low = last->first; low < last->last;) {
            const uint32_t middle = last->last - (last->last - low) / 2;
            if (stays(up, middle, next)) {
                low = middle;
            } else {
                last->last = middle - 1;
            }
        }
        from = lsh_dd_point_at(corner_at(up, last, last->last));
    }
    next->first = tangent_from(up, &from, next);
}

/* Adds an arc that starts at the tangent from the tip, and is in the way there. */
static void join(scan *up, lsh_arc next) {
    if (up->count > 0 && !stays(up, up->arcs[up->count - 1].last, &next)) {
        cut_back_for(up, &next);
    }
    next.last = tangent_to_end(up, &next);
    up->arcs[up->count++] = next;
    set_tip(up, lsh_dd_point_at(corner_at(up, &next, next.last)));
}

/* Returns whether the scan is over. */
static inline bool offer(scan *up, lsh_arc arc) {
    arc.first = tangent_from(up, &up->tip, &arc);
    if (!is_in_the_way(up, corner_at(up, &arc, arc.first))) {
        return false;
    }
    if (up->arcs) {
        join(up, arc);
    }
    return !up->arcs;
}

/* The tier of the largest block that starts at `reflex` and has at most `room` reflex
 * vertices. */
static unsigned largest_tier(uint32_t reflex, uint32_t room) {
    LSH_ASSERT(room > 0);
    /* A block starts at a multiple of its size, so the lowest bit of either number limits it. */
    const uint32_t fits = 1U << lsh_highest_bit(room);
    return lsh_lowest_bit(reflex | fits) / LSH_TIER_BITS;
}

/* A quick test, for a point no lower than the tip and no higher than the upper waypoint. */
static inline bool may_be_in_the_way(const scan *up, leash_point point) {
    return (point.x - up->tip.x.high) * up->normal.x + (point.y - up->tip.y.high) * up->normal.y >=
           up->clear;
}

/* Offers reflex vertices one by one. Nearly all are surely out of the way. */
static inline bool offer_singly(scan *up, const lsh_passage *passage, uint32_t reflex,
                                uint32_t end) {
    for (; reflex < end; reflex++) {
        if (may_be_in_the_way(up, up->wall->reflexes[reflex].point) &&
            offer(up, (lsh_arc){NULL, passage, reflex, reflex})) {
            return true;
        }
    }
    return false;
}

/* Offers the reflex vertices from `reflex` up to `end` in the largest blocks that fit. */
static bool offer_reflexes(scan *up, const lsh_passage *passage, uint32_t reflex, uint32_t end) {
    const uint32_t odd = (1U << LSH_TIER_BITS) - 1;
    const uint32_t blocks_begin = (reflex + odd) & ~odd;
    const uint32_t blocks_end = end & ~odd;
    if (blocks_begin < blocks_end) {
        if (offer_singly(up, passage, reflex, blocks_begin)) {
            return true;
        }
        for (reflex = blocks_begin; reflex < blocks_end;) {
            const unsigned tier = largest_tier(reflex, end - reflex);
            const lsh_tier *of = &up->wall->tiers[tier];
            const lsh_block *block = &of->blocks[reflex >> (tier * LSH_TIER_BITS)];
            reflex += 1U << (tier * LSH_TIER_BITS);
            const leash_point corner = {up->sign * block->extent, block->heights[up->leans_in]};
            if (may_be_in_the_way(up, corner) &&
                offer(up, (lsh_arc){of->corners, passage, block->first, block->last})) {
                return true;
            }
        }
    }
    return offer_singly(up, passage, reflex, end);
}

/* The part of a passage that is between the waypoints. */
static inline lsh_passage clip(const lsh_flank *flank, const lsh_passage *passage) {
    return (lsh_passage){{
        passage == flank->from.passage ? flank->from.level : passage->ends[LSH_BOTTOM],
        passage == flank->to.passage ? flank->to.level : passage->ends[LSH_TOP],
    }};
}

static inline scan start_scan(const lsh_geodesic *geodesic, const lsh_flank *flank, lsh_arc *arcs) {
    scan up = {.wall = &geodesic->walls[flank->side],
               .flank = flank,
               .sign = lsh_wall_sign(flank->side),
               .arcs = arcs};
    set_tip(&up, flank->from.point);
    return up;
}

bool lsh_flank_blocks(const lsh_geodesic *geodesic, const lsh_flank *flank) {
    scan up = start_scan(geodesic, flank, NULL);
    for (const lsh_passage *passage = flank->from.passage; passage <= flank->to.passage;
         passage++) {
        const lsh_passage part = clip(flank, passage);
        if (offer_reflexes(&up, passage, part.ends[LSH_BOTTOM].reflexes[flank->side],
                           part.ends[LSH_TOP].reflexes[flank->side])) {
            return true;
        }
    }
    return false;
}

/* The contacts of one wall in a passage, if there are enough. They are the hull of its reflex
 * vertices from the first of them to the last. */
static bool find_streak(const lsh_geodesic *geodesic, lsh_passage part, unsigned side,
                        lsh_arc *streak) {
    uint32_t begin = lsh_first_contact(geodesic, part.ends[LSH_BOTTOM]);
    uint32_t end = lsh_first_contact(geodesic, part.ends[LSH_TOP]);
    if (begin + SHORTEST_STREAK > end) {
        return false;
    }
    const lsh_streak *lower = &geodesic->streaks[begin];
    if (lower->side != side) {
        begin = lower->end;
    } else if (lower->end < end) {
        end = lower->end;
    }
    streak->first = begin;
    streak->last = end - 1;
    return begin + SHORTEST_STREAK <= end;
}

size_t lsh_flank_hull(const lsh_geodesic *geodesic, const lsh_flank *flank, lsh_arc *arcs) {
    scan up = start_scan(geodesic, flank, arcs);
    for (const lsh_passage *passage = flank->from.passage; passage <= flank->to.passage;
         passage++) {
        const lsh_passage part = clip(flank, passage);
        uint32_t reflex = part.ends[LSH_BOTTOM].reflexes[flank->side];
        lsh_arc streak = {.corners = geodesic->contacts, .passage = passage};
        if (find_streak(geodesic, part, flank->side, &streak)) {
            (void)offer_reflexes(&up, passage, reflex, lsh_arc_reflex(&streak, streak.first));
            (void)offer(&up, streak);
            reflex = lsh_arc_reflex(&streak, streak.last) + 1;
        }
        (void)offer_reflexes(&up, passage, reflex, part.ends[LSH_TOP].reflexes[flank->side]);
    }
    return up.count;
}
