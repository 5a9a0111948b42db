/* The change between two versions of a line: transects through the lenses between them. */
#ifndef LSH_CHANGE_H
#define LSH_CHANGE_H

#include "channel/stations.h"
#include "lens/lenses.h"

struct leash_change {
    lsh_context owner;
    lsh_shape shape;
    lsh_lenses chain;
    leash_transect *transects;
    leash_tangle *tangles;
    lsh_points points; /* of all paths, and then of all tangles */
    leash_summary summary;
};

/* Fills in a cleared change. Where the results have positions, it leaves
 * places on the chain. The change must be released even after a failure. */
leash_status lsh_change_init(const lsh_context *context, const lsh_draft lines[2],
                             lsh_spread spread, leash_change *change);
void lsh_change_release(const lsh_context *context, leash_change *change);

#endif
