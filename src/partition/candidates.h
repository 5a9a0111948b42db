/* Stage 6: the distance, as the least candidate that the decision procedure accepts. */
#ifndef LSH_CANDIDATES_H
#define LSH_CANDIDATES_H

#include "partition/decide.h"
#include "partition/sums.h"

/* Two tables for each region: one curve's peaks as X, and the other's valleys as Y. With the
 * distances of the curves' starts and ends, those sums are all that a decision compares with δ. */
leash_status lsh_list_candidates(const lsh_context *context, const lsh_tiling *tiling,
                                 lsh_sums *sums);

leash_status lsh_least_candidate(const lsh_context *context, lsh_decider *decider,
                                 double *distance);

#endif
