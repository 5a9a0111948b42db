/* Extrema are found in one pass, and sorted by a 32-bit key with the exact order behind it. */
#include "geometry/extrema.h"

#include "base/invariant.h"
#include "base/lanes.h"
#include "base/memory.h"
#include "base/sort.h"

/* Edges are looked at a word of bits at a time. */
enum { WORD = 32 };

#if defined(LSH_LANES)

/* The twin of the loop in rising_edges, for a whole word. Returns the edges that it can't tell. */
LSH_WIDE static uint32_t rising_wide(const leash_point *points, leash_point up, uint32_t *rising) {
    uint32_t falling = 0;
    for (unsigned edge = 0; edge < WORD; edge += LSH_LANES) {
        lsh_lanes heights[2];
        for (unsigned end = 0; end < 2; end++) {
            lsh_lanes x;
            lsh_lanes y;
            lsh_lanes_load(&points[edge + end], 1, &x, &y);
            heights[end] = up.x * x + up.y * y;
        }
        *rising |= lsh_lanes_less(heights[0], heights[1]) << edge;
        falling |= lsh_lanes_less(heights[1], heights[0]) << edge;
    }
    return ~(*rising | falling);
}

#endif

/* A bit for each of the `wanted` edges from `points` that goes up. */
static uint32_t rising_edges(const leash_point *points, leash_point up, uint32_t wanted) {
    uint32_t rising = 0;
    if (wanted == UINT32_MAX) {
        wanted = LSH_IF_WIDE(rising_wide(points, up, &rising), wanted);
    }
    for (; wanted; wanted &= wanted - 1) {
        const unsigned edge = lsh_lowest_bit(wanted);
        rising |= (uint32_t)lsh_below(up, points[edge], points[edge + 1]) << edge;
    }
    return rising;
}

leash_status lsh_find_extrema(const lsh_context *context, const lsh_ring *ring, leash_point up,
                              lsh_chords *chords) {
    LSH_ARRAY(lsh_extremum) found = {0};
    uint32_t rose = lsh_below(up, ring->points[ring->count - 1], ring->points[0]);
    for (uint32_t start = 0; start < ring->count; start += WORD) {
        const uint32_t left = ring->count - start;
        const uint32_t edges = left < WORD ? (1U << left) - 1 : UINT32_MAX;
        const uint32_t rising = rising_edges(&ring->points[start], up, edges);
        LSH_TRY(LSH_RESERVE(context, &found, found.count + WORD));
        chords->extrema = found.items;
        for (uint32_t turns = (rising ^ (rising << 1 | rose)) & edges; turns; turns &= turns - 1) {
            const unsigned edge = lsh_lowest_bit(turns);
            found.items[found.count++] = (lsh_extremum){start + edge, rising >> edge & 1, false};
        }
        rose = rising >> (WORD - 1);
    }
    LSH_ASSERT(found.count % 2 == 0); /* lowest and highest ones alternate */
    chords->extremum_count = (uint32_t)found.count;
    return LEASH_OK;
}

typedef struct ordering {
    const leash_point *points;
    const lsh_extremum *extrema;
    leash_point up;
    const lsh_ring *ring;
} ordering;

static leash_point point_of(const ordering *order, uint32_t extremum) {
    return order->points[order->extrema[extremum].vertex];
}

static bool lower(const void *data, uint32_t first, uint32_t second) {
    const ordering *order = data;
    return lsh_below(order->up, point_of(order, first), point_of(order, second));
}

/* Extrema in one point come as they would if each were moved a little into its own wedge of water:
 * a convex highest one down, a convex lowest one up, and the one reflex one hardly at all. */
static int lean_of(const ordering *order, uint32_t index) {
    const lsh_extremum *extremum = &order->extrema[index];
    const leash_point *at = &order->points[extremum->vertex];
    const leash_point before = order->points[lsh_ring_previous(order->ring, extremum->vertex)];
    const int lean = lsh_orientation(before, at[0], at[1]) == order->ring->orientation ? 2 : 1;
    return extremum->lowest ? lean : -lean;
}

static bool lower_in_the_water(const void *data, uint32_t first, uint32_t second) {
    const ordering *order = data;
    return lsh_same_point(point_of(order, first), point_of(order, second))
               ? lean_of(order, first) < lean_of(order, second)
               : lower(data, first, second);
}

leash_status lsh_order_extrema(const lsh_context *context, const lsh_ring *ring, leash_point up,
                               const lsh_chords *chords, bool may_touch, uint64_t *events) {
    const ordering order = {ring->points, chords->extrema, up, ring};
    double lowest = INFINITY;
    double highest = -INFINITY;
    for (uint32_t i = 0; i < chords->extremum_count; i++) {
        const double height = lsh_rounded_height(up, point_of(&order, i));
        lowest = height < lowest ? height : lowest;
        highest = height > highest ? height : highest;
    }
    /* Each step of the mapping keeps order, so keys can tie but never disagree with heights. */
    const double scale = highest > lowest ? 0x1p31 / (highest - lowest) : 0;
    for (uint32_t i = 0; i < chords->extremum_count; i++) {
        const double height = lsh_rounded_height(up, point_of(&order, i));
        events[i] = lsh_record((uint32_t)((height - lowest) * scale), i);
    }
    const lsh_tiebreak tiebreak = {may_touch ? lower_in_the_water : lower, &order};
    return lsh_sort_records(context, events, chords->extremum_count, &tiebreak);
}
