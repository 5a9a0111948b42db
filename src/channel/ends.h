/* The middles of a shape's two ends, be they flat, slanted, round or pointed. */
#ifndef LSH_ENDS_H
#define LSH_ENDS_H

#include "base/line.h"
#include "channel/caps.h"
#include "channel/skeleton.h"
#include "channel/strip.h"

/* The two ends of water without islands, the one with the lesser coordinates first. The way between
 * them is left as all that the skeleton keeps. */
leash_status lsh_find_ends(const lsh_context *context, lsh_skeleton *skeleton, lsh_end ends[2]);

/* The end past a branch, given as the portals from its fork into the triangle of its stop. */
leash_status lsh_end_of_branch(const lsh_context *context, const lsh_skeleton *skeleton,
                               const lsh_strip *branch, lsh_end *end);

/* The two banks of a simple ring, given with its unrefined mesh, as spans that leash_pair_create
 * would take: they start at the end whose middle has the lesser coordinates. With a `line` of two
 * or more points, the ends are those that it runs toward, and the banks start where it does.
 * `sites` are by color, and then by end. */
leash_status lsh_find_banks(const lsh_context *context, const lsh_ring *ring, const lsh_mesh *mesh,
                            const leash_point *line, size_t count, lsh_site sites[2][2]);

#endif
