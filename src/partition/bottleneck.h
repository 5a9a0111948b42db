/* The pair of points that attains the distance. Many sums may equal it by coincidence, so the pair
 * is taken from a path that the decision procedure found. */
#ifndef LSH_PARTITION_BOTTLENECK_H
#define LSH_PARTITION_BOTTLENECK_H

#include "partition/decide.h"

/* `distance` is the least δ that the decision procedure accepts. */
leash_status lsh_find_bottleneck(const lsh_context *context, lsh_decider *decider, double distance,
                                 lsh_link *bottleneck);

#endif
