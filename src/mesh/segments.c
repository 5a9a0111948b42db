/* Segments are inserted in rounds of growing size, each a random sample taken in ring order
 * (Amenta, Choi and Rote's biased randomized insertion). The sampling keeps the flips few, and the
 * ring's order keeps the walks short. */
#include "mesh/segments.h"

#include "base/compiler.h"
#include "base/sort.h"

/* Segments in a zone: in all, and in a round that is shared out. With fewer, starting the threads
 * and mending the borders cost more than is gained. */
enum { LEAST_IN_ZONE = 8192, LEAST_IN_ROUND = 256 };

/* A ring, seen from its least vertex with the water on the left. */
typedef struct ring_view {
    const lsh_ring *ring;
    uint32_t least;
    uint32_t first_edge;
} ring_view;

static uint32_t onward(const lsh_ring *ring, uint32_t vertex) {
    return ring->orientation > 0 ? lsh_ring_next(ring, vertex) : lsh_ring_previous(ring, vertex);
}

/* Vertices that coincide are told apart by where their rings go next. */
static bool vertex_precedes(const lsh_ring *a, uint32_t on_a, const lsh_ring *b, uint32_t on_b) {
    if (lsh_same_point(a->points[on_a], b->points[on_b])) {
        return lsh_point_precedes(a->points[onward(a, on_a)], b->points[onward(b, on_b)]);
    }
    return lsh_point_precedes(a->points[on_a], b->points[on_b]);
}

static bool view_precedes(const void *data, uint32_t first, uint32_t second) {
    const ring_view *views = data;
    return vertex_precedes(views[first].ring, views[first].least, views[second].ring,
                           views[second].least);
}

static ring_view view_ring(const lsh_ring *ring, lsh_segments *segments) {
    LSH_ASSERT(ring->count >= 2 && ring->orientation * ring->orientation == 1);
    ring_view view = {ring, 0, segments->count};
    for (uint32_t i = 0; i < ring->count; i++) {
        const leash_point point = ring->points[i];
        segments->low.x = lsh_lesser(segments->low.x, point.x);
        segments->low.y = lsh_lesser(segments->low.y, point.y);
        segments->high.x = lsh_greater(segments->high.x, point.x);
        segments->high.y = lsh_greater(segments->high.y, point.y);
        if (vertex_precedes(ring, i, ring, view.least)) {
            view.least = i;
        }
    }
    segments->count += ring->count;
    return view;
}

/* The point's place on a Z-order curve through a square round the bounding box. Through a long thin
 * box itself, the curve would leap to and fro along it. */
static uint32_t z_order(const lsh_segments *segments, leash_point point) {
    const leash_point size = lsh_offset(segments->low, segments->high);
    const double side = lsh_greater(size.x, size.y);
    const leash_point offset = lsh_offset(segments->low, point);
    const uint32_t x = (uint32_t)(UINT16_MAX * lsh_clamp_fraction(offset.x / side));
    const uint32_t y = (uint32_t)(UINT16_MAX * lsh_clamp_fraction(offset.y / side));
    uint32_t key = 0;
    for (unsigned bit = 0; bit < 16; bit++) {
        key |= (x >> bit & 1) << 2 * bit | (y >> bit & 1) << (2 * bit + 1);
    }
    return key;
}

static void append_ring(ring_view view, uint32_t first, lsh_segment *items) {
    const lsh_ring *ring = view.ring;
    uint32_t vertex = view.least;
    for (uint32_t i = 0; i < ring->count; i++) {
        const uint32_t after = onward(ring, vertex);
        items[first + i] = (lsh_segment){
            ring->points[vertex], i + 1 < ring->count ? first + i + 1 : first,
            view.first_edge + (ring->orientation > 0 ? vertex : after), .vertex = LSH_NONE};
        vertex = after;
    }
}

static leash_status list_sorted(const lsh_context *context, const ring_view *views, uint64_t *order,
                                uint32_t ring_count, lsh_segments *segments) {
    for (uint32_t i = 0; i < ring_count; i++) {
        order[i] = lsh_record(z_order(segments, views[i].ring->points[views[i].least]), i);
    }
    LSH_TRY(lsh_sort_records(context, order, ring_count, &(lsh_tiebreak){view_precedes, views}));
    segments->items = lsh_allocate(context, segments->count, sizeof *segments->items);
    if (!segments->items) {
        return LEASH_NO_MEMORY;
    }
    uint32_t listed = 0;
    for (uint32_t i = 0; i < ring_count; i++) {
        const ring_view view = views[lsh_record_index(order[i])];
        append_ring(view, listed, segments->items);
        listed += view.ring->count;
    }
    return LEASH_OK;
}

static uint32_t bin_of(const lsh_segments *segments, leash_point point) {
    const leash_point size = lsh_offset(segments->low, segments->high);
    const leash_point offset = lsh_offset(segments->low, point);
    const double fraction = size.x > size.y ? offset.x / size.x : offset.y / size.y;
    return (uint32_t)((LSH_ZONE_BINS - 0.5) * lsh_clamp_fraction(fraction));
}

uint8_t lsh_zone_of(const lsh_segments *segments, leash_point point) {
    return segments->zones > 1 ? segments->bins[bin_of(segments, point)] : 0;
}

static void cut_zones(lsh_segments *segments) {
    segments->zones = 1;
    while (segments->zones < LSH_MOST_ZONES &&
           2 * segments->zones * LEAST_IN_ZONE <= segments->count) {
        segments->zones *= 2;
    }
    if (segments->zones == 1) {
        return;
    }
    uint32_t counts[LSH_ZONE_BINS] = {0};
    for (uint32_t i = 0; i < segments->count; i++) {
        counts[bin_of(segments, segments->items[i].from)]++;
    }
    uint64_t passed = 0;
    for (uint32_t bin = 0; bin < LSH_ZONE_BINS; bin++) {
        segments->bins[bin] = (uint8_t)(passed * segments->zones / (segments->count + 1U));
        passed += counts[bin];
    }
    for (uint32_t i = 0; i < segments->count; i++) {
        segments->items[i].zone = lsh_zone_of(segments, segments->items[i].from);
    }
}

leash_status lsh_list_segments(const lsh_context *context, const lsh_ring *rings, size_t ring_count,
                               lsh_segments *segments) {
    *segments = (lsh_segments){.low = {INFINITY, INFINITY}, .high = {-INFINITY, -INFINITY}};
    ring_view *views = lsh_allocate(context, ring_count, sizeof *views);
    uint64_t *order = lsh_allocate(context, ring_count, sizeof *order);
    leash_status status = LEASH_NO_MEMORY;
    if (views && order) {
        for (size_t i = 0; i < ring_count; i++) {
            views[i] = view_ring(&rings[i], segments);
        }
        status = list_sorted(context, views, order, (uint32_t)ring_count, segments);
    }
    if (status == LEASH_OK) {
        cut_zones(segments);
    }
    lsh_release(context, views);
    lsh_release(context, order);
    return status;
}

/* In the L1 metric, which needs no root. */
static double length_of(const lsh_segments *segments, uint32_t index) {
    const lsh_segment *segment = &segments->items[index];
    const leash_point along = lsh_offset(segment->from, segments->items[segment->next].from);
    return fabs(along.x) + fabs(along.y);
}

/* k with probability 2^-(k + 1), as if at random. */
static unsigned random_level(uint32_t index) {
    uint64_t bits = (index + 1) * 0x9E3779B97F4A7C15U;
    bits = (bits ^ bits >> 31) * 0xBF58476D1CE4E5B9U;
    return lsh_lowest_bit((uint32_t)(bits >> 32) | 1U << 31);
}

/* A segment 2^k times the mean length stands for 2^k short ones, and goes in k levels earlier. It
 * is then in place before the vertices beside it, whose edges it would have to cut. */
leash_status lsh_order_segments(const lsh_context *context, const lsh_segments *segments,
                                uint64_t *order) {
    double total = 0;
    for (uint32_t i = 0; i < segments->count; i++) {
        total += length_of(segments, i);
    }
    for (uint32_t i = 0; i < segments->count; i++) {
        const double share = lsh_clamp_fraction(length_of(segments, i) / total);
        const unsigned level =
            random_level(i) + lsh_highest_bit((uint64_t)(share * segments->count) | 1);
        const lsh_segment *segment = &segments->items[i];
        const bool in_zone =
            segments->zones > 1 &&
            (uint64_t)segments->count >> level >= LEAST_IN_ROUND * segments->zones &&
            segment->zone == segments->items[segment->next].zone;
        order[i] = lsh_record(
            (64 - level) * LSH_KEYS_PER_ROUND + (in_zone ? segment->zone : segments->zones), i);
    }
    return lsh_sort_records(context, order, segments->count, NULL);
}
