/* Puts the extrema and the chords' ends in the ring's order. Between two marks the boundary is
 * monotone, and is one whole side of a slab. */
#include "geodesic/sleeves.h"

static const char stage[] = "placing chords";

static bool is_extremum(const lsh_ring *ring, uint32_t vertex) {
    return lsh_edge_rises(ring, lsh_ring_previous(ring, vertex)) != lsh_edge_rises(ring, vertex);
}

/* Leaves room on each edge for the chords that end on it, and marks every extremum as convex. */
static leash_status mark_extrema(const lsh_context *context, const uint32_t *ends_on,
                                 lsh_geodesic *geodesic) {
    const lsh_ring *ring = geodesic->ring;
    uint32_t count = 0;
    bool rose = lsh_edge_rises(ring, ring->count - 1);
    for (uint32_t edge = 0; edge < ring->count; edge++) {
        LSH_TRY(lsh_tick(context, stage, edge, ring->count));
        const bool rises = lsh_edge_rises(ring, edge);
        geodesic->first_mark[edge] = count;
        /* Written always and kept at an extremum. On a real shore a branch here was mispredicted at
         * 1 vertex in 7. */
        geodesic->marks[count] = (lsh_mark){edge, edge, count};
        count += (uint32_t)(rises != rose) + ends_on[edge];
        rose = rises;
    }
    geodesic->first_mark[ring->count] = count;
    return LEASH_OK;
}

/* The mark for a chord's end on an edge, where `higher` more are still to come. */
static uint32_t mark_on(const lsh_geodesic *geodesic, uint32_t edge, uint32_t higher) {
    if (lsh_edge_rises(geodesic->ring, edge)) {
        return geodesic->first_mark[edge + 1] - 1 - higher;
    }
    const uint32_t first = geodesic->first_mark[edge];
    return (is_extremum(geodesic->ring, edge) ? first + 1 : first) + higher;
}

/* Whether, going round the ring from mark a, we come to b before c. */
static bool in_ring_order(uint32_t a, uint32_t b, uint32_t c) {
    return a < c ? a < b && b < c : a < b || b < c;
}

static void mark_chord(lsh_geodesic *geodesic, lsh_chord chord, uint32_t *ends_on) {
    const uint32_t middle = geodesic->first_mark[chord.vertex];
    const uint32_t left = mark_on(geodesic, chord.left_edge, --ends_on[chord.left_edge]);
    const uint32_t right = mark_on(geodesic, chord.right_edge, --ends_on[chord.right_edge]);
    const bool left_next = in_ring_order(middle, left, right);
    lsh_mark *marks = geodesic->marks;
    marks[middle].next = left_next ? left : right;
    marks[left] = (lsh_mark){chord.left_edge, chord.vertex, left_next ? right : middle};
    marks[right] = (lsh_mark){chord.right_edge, chord.vertex, left_next ? middle : left};
}

static leash_status mark_all(const lsh_context *context, const lsh_chords *chords,
                             uint32_t *ends_on, lsh_geodesic *geodesic) {
    for (uint32_t i = 0; i < chords->count; i++) {
        ends_on[chords->items[i].left_edge]++;
        ends_on[chords->items[i].right_edge]++;
    }
    LSH_TRY(mark_extrema(context, ends_on, geodesic));
    for (uint32_t i = 0; i < chords->count; i++) {
        LSH_TRY(lsh_tick(context, stage, i, chords->count));
        mark_chord(geodesic, chords->items[i], ends_on);
    }
    return LEASH_OK;
}

leash_status lsh_place_marks(const lsh_context *context, const lsh_chords *chords,
                             lsh_geodesic *geodesic) {
    LSH_CHECK(context, chords->extremum_count == 2 * chords->count + 2);
    const size_t edges = geodesic->ring->count;
    /* Three marks a chord, two more convex extrema than chords, and one to write past the end. */
    geodesic->marks = lsh_allocate(context, 4 * (size_t)chords->count + 3, sizeof(lsh_mark));
    geodesic->first_mark = lsh_allocate(context, edges + 1, sizeof(uint32_t));
    uint32_t *ends_on = lsh_allocate_zeroed(context, edges, sizeof *ends_on);
    const leash_status status = geodesic->marks && geodesic->first_mark && ends_on
                                    ? mark_all(context, chords, ends_on, geodesic)
                                    : LEASH_NO_MEMORY;
    lsh_release(context, ends_on);
    return status;
}
