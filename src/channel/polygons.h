/* Valid polygons from the edges round a piece of water, which may run out along a bridge and back,
 * or touch themselves. */
#ifndef LSH_POLYGONS_H
#define LSH_POLYGONS_H

#include "base/line.h"

/* It has the water on its left, and crosses no other. */
typedef struct lsh_border_edge {
    leash_point from;
    leash_point to;
    bool used;
} lsh_border_edge;

typedef LSH_ARRAY(lsh_border_edge) lsh_border_edges;

/* As in leash_segment. Start it at {0}; it may be filled again and again. */
typedef struct lsh_polygons {
    lsh_points points;
    LSH_ARRAY(size_t) sizes;
    LSH_ARRAY(bool) holes;
    double area;
} lsh_polygons;

/* Edges that run both ways between two points are dropped, as are rings thinner than `hair`. */
leash_status lsh_join_edges(const lsh_context *context, const lsh_border_edges *edges, double hair,
                            lsh_polygons *polygons);
void lsh_polygons_release(const lsh_context *context, lsh_polygons *polygons);

#endif
