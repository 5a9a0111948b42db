/* The edges of a polygon that are no shore: the water goes on past them, off an image or a map.
 * They are kept as segments in the plane, so whatever is done to the rings leaves them true. */
#ifndef LSH_OPEN_EDGES_H
#define LSH_OPEN_EDGES_H

#include "geometry/boxes.h"

/* All zeros for none. */
typedef struct lsh_open_edges {
    leash_point *ends; /* two for each of the boxes' items */
    lsh_boxes boxes;
} lsh_open_edges;

/* `open` has a flag for the edge from each point. They must be released even after a failure. */
leash_status lsh_open_edges_init(const lsh_context *context, const leash_point *points,
                                 const size_t *counts, size_t ring_count, const bool *open,
                                 lsh_open_edges *edges);
void lsh_open_edges_release(const lsh_context *context, lsh_open_edges *edges);

static inline bool lsh_has_open_edges(const lsh_open_edges *edges) {
    return edges && edges->ends;
}

/* Whether any comes within `radius` of a point, give or take rounding. `edges` may be NULL. */
bool lsh_near_open_edge(const lsh_open_edges *edges, leash_point point, double radius);

#endif
