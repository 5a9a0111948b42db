/* The medial axis, as far as a refined mesh shows it: a disc for each triangle, and the middle of
 * each diagonal. */
#ifndef LSH_MEDIAL_H
#define LSH_MEDIAL_H

#include "mesh/mesh.h"

/* A branch of the medial axis is worth following while its length gains more than this many times
 * the radius that it loses. That drops the run into a corner blunter than 2 asin(1 / 3.2) = 36°,
 * and keeps a sharper tip. With 2, outlines traced from pixels end in corners; at 2.6 the acute
 * corner of an end cut at 45° becomes a tip. */
static const double LSH_RADIUS_WORTH = 3.2;

typedef struct lsh_disc {
    leash_point centre;
    double radius;
} lsh_disc;

/* The disc round the point of a half-edge that is as far from the shore at one end as from that at
 * the other. An edge that was kept whole doesn't count as shore. */
lsh_disc lsh_diagonal_disc(const lsh_mesh *mesh, uint32_t half_edge);

/* The disc that touches the shore at the triangle's corners. Beside a long shore edge that circle
 * reaches far onto land, and is shrunk, or taken from the diagonals instead. */
lsh_disc lsh_triangle_disc(const lsh_mesh *mesh, uint32_t triangle);

/* About the length, in radii, of the piece of medial axis that crosses a diagonal; at most 2. It is
 * 0 where the other diagonal would do as well, so nothing that is weighted by it depends on ties.
 */
double lsh_diagonal_weight(const lsh_mesh *mesh, uint32_t half_edge);

#endif
