/* Water with islands as one weakly simple ring: cut open along bridges, and for a track across. */
#ifndef LSH_CUT_OPEN_H
#define LSH_CUT_OPEN_H

#include "shape/shape.h"

/* Both set the shape's polygon, its islands, and its courses, each in a lap of its own choosing. */

/* For the shape's curves, which are on its source's outer shore. */
leash_status lsh_open_bridges(const lsh_context *context, lsh_shape *shape);
leash_status lsh_open_track(const lsh_context *context, uint32_t infield, bool red_inside,
                            lsh_shape *shape);

/* The number of the source's islands in the water between the curves, for a shape that fills them.
 */
leash_status lsh_count_islands(const lsh_context *context, const lsh_shape *shape, size_t *count);

#endif
