/* A tree of bounds round numbered items, such as edges or triangles, for finding those that are
 * near something. A leaf holds consecutive items and nothing is sorted, so searches are quick only
 * if items with near numbers are near each other.
 *
 * A bound is an octagon, which fits the balls of both L1 and L∞ tightly. With the origin at (0, 0)
 * it holds its items exactly. Any other origin spares digits far from there, and a search must then
 * allow for rounding in its margin. Threads may share a finished tree. */
#ifndef LSH_BOXES_H
#define LSH_BOXES_H

#include "base/context.h"
#include "geometry/polyline.h"

/* The least and the greatest of x, y, x + y and x - y, measured from the tree's origin. */
typedef struct lsh_octagon {
    double low[4];
    double high[4];
} lsh_octagon;

enum { LSH_LEAF_ITEMS = 8 };

typedef struct lsh_boxes {
    size_t count;       /* of items */
    lsh_octagon *nodes; /* a binary heap, from 1 */
    size_t leaves;
    leash_point origin;
} lsh_boxes;

/* A tree is made by this, then lsh_box_item for each item, then lsh_boxes_finish. It must be
 * released even after a failure. */
leash_status lsh_boxes_init(const lsh_context *context, size_t count, leash_point origin,
                            lsh_boxes *boxes);
void lsh_box_item(const lsh_boxes *boxes, size_t item, const leash_point *corners, size_t count);
void lsh_boxes_finish(const lsh_boxes *boxes);
void lsh_boxes_release(const lsh_context *context, lsh_boxes *boxes);

/* All three steps for the edges of a line: edge i runs from point i to point i + 1. */
leash_status lsh_box_edges(const lsh_context *context, const leash_point *points, size_t edges,
                           lsh_boxes *boxes);

/* What lsh_foot_on gives for all of those edges. */
lsh_foot lsh_foot_in_boxes(const lsh_boxes *boxes, const leash_point *points, leash_point point);

typedef struct lsh_box_search {
    const lsh_boxes *boxes;
    lsh_octagon bounds;
    size_t node; /* the next to try */
    size_t item; /* those from this one up to `end` are still to come from the last leaf */
    size_t end;
} lsh_box_search;

/* Goes in order through the items from `first` on that come within `margin` of the convex hull of
 * some corners, and through some others. */
lsh_box_search lsh_search_boxes(const lsh_boxes *boxes, const leash_point *corners, size_t count,
                                double margin, size_t first);
bool lsh_next_near(lsh_box_search *search, size_t *item);

/* At most the straight distance between anything in two octagons. */
double lsh_octagon_gap(const lsh_octagon *a, const lsh_octagon *b, leash_metric metric);

#endif
