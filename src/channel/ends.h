/* Where a way ends on the shore: straight on from its stop, or in the middle of a blunt end. */
#ifndef LSH_ENDS_H
#define LSH_ENDS_H

#include "channel/skeleton.h"
#include "mesh/ray.h"

/* A way that is shorter than this part of its radius has no direction of its own. */
static const double LSH_SHORTEST_WAY = 0.5;

/* A point of a shore: a vertex, or a point of the edge that leaves it. */
typedef struct lsh_shore_point {
    uint32_t vertex;
    leash_point point;
} lsh_shore_point;

typedef struct lsh_end {
    lsh_shore_point corners[2]; /* in the shore's order; `middle` twice, unless it is straight */
    lsh_shore_point middle;
} lsh_end;

static inline lsh_end lsh_end_at(lsh_shore_point point) {
    return (lsh_end){{point, point}, point};
}

/* The farthest vertex along the shore, one way, such that all before it are near the segment to it.
 */
lsh_shore_point lsh_straight_from(const lsh_mesh *mesh, lsh_shore_point start, bool onward,
                                  double tolerance);

/* The end that lies ahead on a ray, where the water is about `width` wide. */
lsh_end lsh_end_ahead(const lsh_mesh *mesh, lsh_ray ray, double width);

/* These take a way from its stop back. The first gives the direction in which it would go on, or
 * (0, 0) if it is too short to have one. */
leash_point lsh_onward(const lsh_skeleton *skeleton, lsh_way_view back);
lsh_end lsh_end_of_way(const lsh_skeleton *skeleton, lsh_way_view back);

/* The far end of a trunk that starts at a point of the shore. If it hardly leaves its stop's disc,
 * it goes straight on from there through its stop. */
lsh_end lsh_far_end(const lsh_skeleton *skeleton, const lsh_indices *trunk, leash_point start);

/* Both ends of a trunk. If it has no direction the water is a blob, and goes by its inertia. */
void lsh_ends_of_trunk(const lsh_skeleton *skeleton, const lsh_indices *trunk, lsh_end ends[2]);

#endif
