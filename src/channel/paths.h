/* Shortest paths between points of a ring, as lines that an exact test finds in the water. */
#ifndef LSH_PATHS_H
#define LSH_PATHS_H

#include "channel/untangle.h"
#include "geodesic/geodesic.h"

/* The point of an unrolled site, rounded toward the water, and the same for either direction of the
 * ring. */
leash_point lsh_wet_point(const lsh_ring *ring, lsh_site site);

/* The site so many roundings on along its edge, or back. A vertex is not rounded, and stays. */
lsh_site lsh_shifted_site(const lsh_ring *ring, lsh_site site, double blurs);

/* Replaces `path` by the shortest path between two unrolled sites, with lsh_wet_point at its ends.
 */
leash_status lsh_wet_path(const lsh_context *context, const lsh_ring *ring, lsh_cursor *cursor,
                          const lsh_site ends[2], lsh_points *path);

/* The same, and through the vertices that it grazes too, or rounding could put it on land there. */
leash_status lsh_sound_path(const lsh_context *context, const lsh_ring *ring, lsh_cursor *cursor,
                            const lsh_site ends[2], lsh_points *path);

/* The section along such a path, from right to left, as seen from a point on it. */
lsh_section lsh_leash_section(leash_metric metric, const lsh_site sites[2], const lsh_points *path,
                              leash_point station);

#endif
