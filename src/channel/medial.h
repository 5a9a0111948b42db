/* The medial axis: the centres of the discs that touch the shore twice or more. A refined mesh has
 * one of them for each triangle, and the axis is about straight between those of two neighbours.
 * Which discs those are depends on the vertices, but the axis that they lie on does not. */
#ifndef LSH_MEDIAL_H
#define LSH_MEDIAL_H

#include "mesh/mesh.h"

typedef struct lsh_disc {
    leash_point centre;
    double radius;
} lsh_disc;

/* An ear's is its corner. An edge that was kept whole doesn't count as shore. */
lsh_disc lsh_triangle_disc(const lsh_mesh *mesh, uint32_t triangle);

/* The distance between the points where a triangle's disc touches the shore at one of its sides. */
double lsh_disc_chord(const lsh_mesh *mesh, uint32_t half_edge, lsh_disc disc);

static inline lsh_disc lsh_disc_between(lsh_disc from, lsh_disc to, double fraction) {
    return (lsh_disc){lsh_point_between(from.centre, to.centre, fraction),
                      from.radius + fraction * (to.radius - from.radius)};
}

static inline double lsh_disc_distance(lsh_disc from, lsh_disc to) {
    return lsh_straight_distance(from.centre, to.centre);
}

#endif
