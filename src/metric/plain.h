/* The leash between two knots, measured in a few operations. In the tree form that is its length.
 * In the Euclidean metric it is the straight distance, which is the length only if the segment lies
 * in the polygon; fans prove that for many leashes at once (docs/algorithm.md).
 *
 * Knots are given by color, and must not be the first or last of their curves. */
#ifndef LSH_PLAIN_H
#define LSH_PLAIN_H

#include "metric/metric.h"

static inline bool lsh_needs_fans(const lsh_metric *metric) {
    return !metric->knots[LSH_RED];
}

/* The ring's vertex at a knot of the Euclidean metric. */
static inline uint32_t lsh_knot_vertex(const lsh_metric *metric, lsh_color color, uint32_t knot) {
    const lsh_curve *curve = &metric->tracks[color].curve;
    const uint32_t edges = curve->forward ? knot : metric->tracks[color].pieces - knot;
    return lsh_roll_edge(metric->ring, curve->low.edge + edges);
}

static inline double lsh_plain_length(const lsh_metric *metric, uint32_t red, uint32_t blue) {
    if (!lsh_needs_fans(metric)) {
        return lsh_knot_distance(&metric->knots[LSH_RED][red], &metric->knots[LSH_BLUE][blue]);
    }
    return lsh_straight_distance(metric->ring->points[lsh_knot_vertex(metric, LSH_RED, red)],
                                 metric->ring->points[lsh_knot_vertex(metric, LSH_BLUE, blue)]);
}

/* Whether every piece between two knots of one color has its water side toward a knot of the other.
 */
static inline bool lsh_is_fan(const lsh_metric *metric, lsh_color color, uint32_t from, uint32_t to,
                              uint32_t apex) {
    const lsh_ring *ring = metric->ring;
    const leash_point point = ring->points[lsh_knot_vertex(metric, lsh_other(color), apex)];
    uint32_t edge = lsh_knot_vertex(metric, color, metric->tracks[color].curve.forward ? from : to);
    for (; from < to; from++, edge = lsh_ring_next(ring, edge)) {
        if (lsh_orientation(point, ring->points[edge], ring->points[edge + 1]) !=
            ring->orientation) {
            return false;
        }
    }
    return true;
}

#endif
