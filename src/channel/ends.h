/* The middles of a shape's two ends, be they flat, slanted, round or pointed. */
#ifndef LSH_ENDS_H
#define LSH_ENDS_H

#include "mesh/ray.h"

/* A point of a shore: a vertex, or a point of the edge that leaves it. */
typedef struct lsh_shore_point {
    uint32_t vertex;
    leash_point point;
} lsh_shore_point;

/* Where the banks stop, in the shore's order: the two corners of a blunt end, or else one point
 * twice. */
typedef struct lsh_end {
    lsh_shore_point corners[2];
    leash_point middle;
    bool blunt;
} lsh_end;

/* The end that lies straight ahead of a point in the middle of water about `radius` to each side.
 */
lsh_end lsh_end_ahead(const lsh_mesh *mesh, lsh_ray ahead, double radius);

/* The two banks of a simple ring, as spans that leash_pair_create would take: they start at the end
 * whose middle has the lesser coordinates. With a `line` of two or more points, the ends are those
 * that it runs toward, and the banks start where it does. `sites` are by color, and then by end. */
leash_status lsh_find_banks(const lsh_context *context, const lsh_ring *ring,
                            const leash_point *line, size_t count, lsh_site sites[2][2]);

#endif
