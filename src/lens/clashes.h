/* Paths in one lens never cross, but lenses can overlap: round a tangle, behind a closing segment,
 * or where one winds round the others. This finds the paths that cross there. */
#ifndef LSH_CLASHES_H
#define LSH_CLASHES_H

#include "base/memory.h"

typedef struct lsh_lens_path {
    const leash_point *points;
    size_t count; /* at least 1 */
    size_t lens;
    double length;
    bool dropped;
} lsh_lens_path;

/* Drops the longer of each two paths that cross. They must be in the order of their lenses. */
leash_status lsh_drop_clashes(const lsh_context *context, lsh_lens_path *paths, size_t count);

#endif
