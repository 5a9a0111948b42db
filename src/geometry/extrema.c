/* Extrema are found in one pass, and sorted by a 32-bit key with the exact order behind it. */
#include "geometry/extrema.h"

#include "base/invariant.h"
#include "base/memory.h"
#include "base/sort.h"

/* Vertices to reserve room for at a time, which keeps that test out of the inner loop for 8 KiB. */
enum { BATCH = 1024 };

leash_status lsh_find_extrema(const lsh_context *context, const lsh_ring *ring, leash_point up,
                              lsh_chords *chords) {
    const leash_point *points = ring->points;
    LSH_ARRAY(lsh_extremum) found = {0};
    bool rose = lsh_below(up, points[ring->count - 1], points[0]);
    lsh_altitude here = lsh_altitude_of(up, points);
    for (uint32_t start = 0; start < ring->count; start += BATCH) {
        const uint32_t end = ring->count - start < BATCH ? ring->count : start + BATCH;
        LSH_TRY(LSH_RESERVE(context, &found, found.count + (end - start)));
        chords->extrema = found.items;
        /* Written always and kept at an extremum. On a rough shore a branch here was mispredicted
         * at 1 vertex in 5. */
        for (uint32_t vertex = start; vertex < end; vertex++) {
            const lsh_altitude next = lsh_altitude_of(up, &points[vertex + 1]);
            const bool rises = lsh_altitude_below(up, here, next);
            found.items[found.count] = (lsh_extremum){vertex, rises, false};
            found.count += rises != rose;
            rose = rises;
            here = next;
        }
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
