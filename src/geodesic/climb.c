/* Pulls a climbing path taut, one wall at a time.
 *
 * Take two points of the path and one wall's posts between their heights. The path bends at every
 * corner of their convex hull, whatever the other wall does. So that hull is part of the answer,
 * and those of its edges that the other wall blocks are smaller problems of the same kind. */
#include "geodesic/climb.h"

#include <string.h>

/* A point that the path is known to visit. */
typedef struct stop {
    lsh_pin pin;
    lsh_level level;
    uint32_t passage;
    bool is_end; /* of the whole climb */
} stop;

/* The path between two stops, with the wall to try on it. */
typedef struct lsh_span {
    stop from;
    stop to;
    size_t trail_index; /* where its bends belong */
    unsigned side;
} span;

/* Consecutive corners of one block's hull; or, without `corners`, one post. */
typedef struct lsh_arc {
    const lsh_corner *corners;
    uint32_t first;
    uint32_t last;
    uint32_t passage;
} arc;

/* A pass up one wall of a span, in the largest blocks that fit. */
typedef struct scan {
    const lsh_climb *climb;
    const lsh_wall *wall;
    const span *along;
    double sign;
    double clear; /* what reaches less far than this is behind both stops */
    uint32_t passage;
    uint32_t post;
} scan;

static uint32_t arc_post(const arc *hull, uint32_t index) {
    return hull->corners ? hull->corners[index].post : index;
}

static leash_point arc_point(const scan *up, const arc *hull, uint32_t index) {
    return up->wall->posts[arc_post(hull, index)].point;
}

static inline bool bends(const scan *up, lsh_pin from, leash_point post, lsh_pin to) {
    return up->sign * lsh_pin_turn(from, post, to) > 0;
}

/* The corner where the tangent from a lower pin touches an arc. */
static uint32_t tangent(const scan *up, lsh_pin from, const arc *hull) {
    uint32_t low = hull->first;
    uint32_t high = hull->last;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        const lsh_pin next = lsh_pin_at(arc_point(up, hull, middle + 1));
        if (bends(up, from, arc_point(up, hull, middle), next)) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

static inline scan start_scan(const lsh_cursor *cursor, const span *along) {
    const double sign = lsh_wall_sign(along->side);
    const double from = sign * along->from.pin.x.high;
    const double to = sign * along->to.pin.x.high;
    return (scan){
        .climb = &cursor->climb,
        .wall = &cursor->geodesic->walls[along->side],
        .along = along,
        .sign = sign,
        .clear = from < to ? from : to,
        .passage = along->from.passage,
        .post = along->from.level.posts[along->side],
    };
}

/* Whether any of an arc is across the span's straight line. Drops the corners before the tangent.
 */
static bool blocks(const scan *up, arc *hull) {
    hull->first = tangent(up, up->along->from.pin, hull);
    return bends(up, up->along->from.pin, arc_point(up, hull, hull->first), up->along->to.pin);
}

/* The tier of the largest block that starts at `post` and has at most `room` posts. */
static unsigned largest_tier(uint32_t post, uint32_t room) {
    const uint32_t fits = 0x80000000U >> __builtin_clz(room);
    return (unsigned)__builtin_ctz(post | fits) / LSH_TIER_BITS;
}

/* The next block before post `end` that is across the span's straight line. */
static inline bool find_before(scan *up, uint32_t end, arc *found) {
    for (uint32_t post = up->post; post < end;) {
        const unsigned tier = largest_tier(post, end - post);
        const uint32_t index = post >> (tier * LSH_TIER_BITS);
        post += 1U << (tier * LSH_TIER_BITS);
        if (tier == 0) {
            if (up->sign * up->wall->posts[index].point.x < up->clear) {
                continue;
            }
            *found = (arc){NULL, index, index, up->passage};
        } else {
            const lsh_block *block = &up->wall->tiers[tier].blocks[index];
            if (block->reach < up->clear) {
                continue;
            }
            *found = (arc){up->wall->tiers[tier].corners, block->first, block->last, up->passage};
        }
        if (blocks(up, found)) {
            up->post = post;
            return true;
        }
    }
    return false;
}

static bool find_obstacle(scan *up, arc *found) {
    const unsigned side = up->along->side;
    const lsh_passage *passages = up->climb->passages;
    for (;;) {
        const bool is_last = up->passage == up->along->to.passage;
        const lsh_level end = is_last ? up->along->to.level : passages[up->passage].ends[LSH_TOP];
        if (find_before(up, end.posts[side], found)) {
            return true;
        }
        if (is_last) {
            return false;
        }
        up->post = passages[++up->passage].ends[LSH_BOTTOM].posts[side];
    }
}

static bool is_blocked(const lsh_cursor *cursor, const span *along) {
    scan up = start_scan(cursor, along);
    arc found;
    return find_obstacle(&up, &found);
}

/* The point of a hull before corner `index` of the last of its `count` arcs. */
static lsh_pin pin_before(const scan *up, const arc *arcs, size_t count, uint32_t index) {
    const arc *last = &arcs[count - 1];
    if (index > last->first) {
        return lsh_pin_at(arc_point(up, last, index - 1));
    }
    return count > 1 ? lsh_pin_at(arc_point(up, last - 1, last[-1].last)) : up->along->from.pin;
}

/* Whether that corner stays on the hull when `next` joins it; or, without one, the span's end. */
static bool stays(const scan *up, const arc *arcs, size_t count, uint32_t index, const arc *next) {
    const leash_point corner = arc_point(up, &arcs[count - 1], index);
    const lsh_pin after =
        next ? lsh_pin_at(arc_point(up, next, tangent(up, lsh_pin_at(corner), next)))
             : up->along->to.pin;
    return bends(up, pin_before(up, arcs, count, index), corner, after);
}

/* Drops the corners that don't stay, and returns the number of arcs left. */
static size_t trim(const scan *up, arc *arcs, size_t count, const arc *next) {
    while (count > 0 && !stays(up, arcs, count, arcs[count - 1].first, next)) {
        count--;
    }
    if (count > 0) {
        arc *last = &arcs[count - 1];
        for (uint32_t low = last->first; low < last->last;) {
            const uint32_t middle = last->last - (last->last - low) / 2;
            if (stays(up, arcs, count, middle, next)) {
                low = middle;
            } else {
                last->last = middle - 1;
            }
        }
    }
    return count;
}

/* The hull of the span's stops and its wall, as the cursor's arcs. Returns their number. */
static size_t wrap(lsh_cursor *cursor, const span *along) {
    scan up = start_scan(cursor, along);
    arc *arcs = cursor->arcs;
    size_t count = 0;
    for (arc next; find_obstacle(&up, &next); arcs[count++] = next) {
        count = trim(&up, arcs, count, &next);
        if (count > 0) {
            const leash_point last = arc_point(&up, &arcs[count - 1], arcs[count - 1].last);
            next.first = tangent(&up, lsh_pin_at(last), &next);
        }
    }
    return trim(&up, arcs, count, NULL);
}

static void go_straight(lsh_climb *climb, const span *along) {
    const double length = lsh_pin_distance(along->from.pin, along->to.pin);
    climb->length = lsh_wide_add(climb->length, (lsh_wide){length, 0});
    if (along->from.is_end) {
        climb->neighbours[LSH_BOTTOM] = along->to.pin;
    }
    if (along->to.is_end) {
        climb->neighbours[LSH_TOP] = along->from.pin;
    }
}

/* Takes a span that only its own wall can block. Returns the new number of spans that wait. */
static size_t settle(lsh_cursor *cursor, const span *along, size_t waiting) {
    if (is_blocked(cursor, along)) {
        cursor->spans[waiting] = *along;
        return waiting + 1;
    }
    go_straight(&cursor->climb, along);
    return waiting;
}

/* The last corner from `index` on that an arc reaches without a broken edge. */
static uint32_t unbroken_until(const arc *hull, uint32_t index) {
    uint32_t high = hull->last;
    while (index < high) {
        const uint32_t middle = high - (high - index) / 2;
        if (hull->corners[middle].breaks == hull->corners[index].breaks) {
            index = middle;
        } else {
            high = middle - 1;
        }
    }
    return index;
}

static stop stop_at(const lsh_cursor *cursor, unsigned side, const arc *hull, uint32_t index) {
    const uint32_t post = arc_post(hull, index);
    return (stop){lsh_pin_at(cursor->geodesic->walls[side].posts[post].point),
                  lsh_post_level(cursor->geodesic, side, post), hull->passage, false};
}

static void record(lsh_cursor *cursor, const span *along, size_t arc_count) {
    const lsh_post *posts = cursor->geodesic->walls[along->side].posts;
    const arc *end = cursor->arcs + arc_count;
    size_t corners = 0;
    for (const arc *hull = cursor->arcs; hull < end; hull++) {
        corners += hull->last - hull->first + 1;
    }
    leash_point *bend = lsh_trail_open(&cursor->climb.trail, along->trail_index, corners);
    for (const arc *hull = cursor->arcs; bend && hull < end; hull++) {
        for (uint32_t i = hull->first; i <= hull->last; i++) {
            *bend++ = posts[arc_post(hull, i)].point;
        }
    }
}

/* Takes the path round the span's wall, and tries the other wall on what lies between the arcs. */
static size_t go_round(lsh_cursor *cursor, span along, size_t waiting) {
    const size_t arc_count = wrap(cursor, &along);
    record(cursor, &along, arc_count);
    span next = {.from = along.from, .trail_index = along.trail_index, .side = 1 - along.side};
    for (const arc *hull = cursor->arcs; hull < cursor->arcs + arc_count; hull++) {
        for (uint32_t first = hull->first; first <= hull->last;) {
            const uint32_t last = unbroken_until(hull, first);
            next.to = stop_at(cursor, along.side, hull, first);
            waiting = settle(cursor, &next, waiting);
            if (last > first) {
                const lsh_wide length =
                    lsh_wide_subtract(hull->corners[last].along, hull->corners[first].along);
                cursor->climb.length = lsh_wide_add(cursor->climb.length, length);
            }
            next.from = stop_at(cursor, along.side, hull, last);
            next.trail_index += last - first + 1;
            first = last + 1;
        }
    }
    next.to = along.to;
    return settle(cursor, &next, waiting);
}

void lsh_pull_taut(lsh_cursor *cursor) {
    const lsh_climb *climb = &cursor->climb;
    const uint32_t last = climb->passage_count - 1;
    span whole = {
        .from = {climb->ends[LSH_BOTTOM], climb->passages[0].ends[LSH_BOTTOM], 0, true},
        .to = {climb->ends[LSH_TOP], climb->passages[last].ends[LSH_TOP], last, true},
        .trail_index = climb->trail.points ? climb->trail.points->count : 0,
        .side = LSH_WEST,
    };
    size_t waiting = 0;
    if (is_blocked(cursor, &whole)) {
        cursor->spans[waiting++] = whole;
    } else {
        whole.side = LSH_EAST;
        waiting = settle(cursor, &whole, waiting);
    }
    /* The highest span goes first, so that the others' places in the trail stay as they are. */
    while (waiting > 0) {
        waiting = go_round(cursor, cursor->spans[waiting - 1], waiting - 1);
    }
}

leash_point *lsh_trail_open(lsh_trail *trail, size_t index, size_t count) {
    lsh_points *points = trail->points;
    if (!points || LSH_RESERVE(trail->context, points, points->count + count) != LEASH_OK) {
        trail->points = NULL;
        return NULL;
    }
    leash_point *opening = points->items + index;
    memmove(opening + count, opening, (points->count - index) * sizeof *opening);
    points->count += count;
    return opening;
}

leash_status lsh_cursor_create(const lsh_context *context, const lsh_geodesic *geodesic,
                               lsh_cursor **cursor) {
    /* A passage is at most 14 blocks a tier. A span that waits holds a change of wall, and the path
     * changes walls at most four times a passage. */
    const size_t passages = 2 * (size_t)geodesic->depth;
    const size_t arcs = passages * geodesic->tier_count * 2 * ((1 << LSH_TIER_BITS) - 1);
    const size_t spans = 4 * passages;
    lsh_cursor *made =
        lsh_allocate(context, 1, sizeof *made + arcs * sizeof(arc) + spans * sizeof(span));
    *cursor = made;
    if (!made) {
        return LEASH_NO_MEMORY;
    }
    made->geodesic = geodesic;
    made->spans = (span *)(made + 1);
    made->arcs = (arc *)(made->spans + spans);
    return LEASH_OK;
}

void lsh_cursor_destroy(const lsh_context *context, lsh_cursor *cursor) {
    lsh_release(context, cursor);
}
