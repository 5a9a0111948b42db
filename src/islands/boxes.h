/* Bounds round ever longer runs of some rings' edges, for finding those that are near something.
 * A box is an octagon, which fits the balls of both L1 and L∞ tightly. */
#ifndef LSH_BOXES_H
#define LSH_BOXES_H

#include "geometry/ring.h"

/* The least and the greatest of x, y, x + y and x - y, measured from the boxes' origin. */
typedef struct lsh_octagon {
    double low[4];
    double high[4];
} lsh_octagon;

enum { LSH_BOX_EDGES = 8 }; /* in one leaf */

typedef struct lsh_boxes {
    const leash_point **edges; /* the start of each, counted through the rings */
    size_t count;
    lsh_octagon *nodes; /* a binary heap, from 1 */
    size_t leaves;
    leash_point origin;
} lsh_boxes;

/* The rings must outlive the boxes, which must be released even after a failure. */
leash_status lsh_boxes_init(const lsh_context *context, const lsh_ring *rings, size_t ring_count,
                            leash_point origin, lsh_boxes *boxes);
void lsh_boxes_release(const lsh_context *context, lsh_boxes *boxes);

/* Goes through the edges that may come near a segment, in order. */
typedef struct lsh_box_search {
    const lsh_boxes *boxes;
    lsh_octagon bounds;
    size_t node; /* the next to try */
    size_t edge; /* those from this one up to `end` are still to come from the last leaf */
    size_t end;
} lsh_box_search;

lsh_box_search lsh_search_boxes(const lsh_boxes *boxes, leash_point from, leash_point to,
                                double reach);

/* The two ends of the next edge, or NULL. */
const leash_point *lsh_next_near_edge(lsh_box_search *search);

/* At most the straight distance between anything in two boxes, in L1 or L∞. */
double lsh_octagon_gap(const lsh_octagon *a, const lsh_octagon *b, leash_metric metric);

#endif
