/* The public pair: two curves on a polygon, measured in one metric. */
#ifndef LSH_PAIR_H
#define LSH_PAIR_H

#include "api/polygon.h"
#include "api/positions.h"
#include "metric/metric.h"
#include "partition/partition.h"

struct leash_pair {
    lsh_context owner;
    leash_polygon *polygon;
    lsh_numbering numberings[2];
    lsh_metric metric;
    lsh_partition *partition; /* only with LEASH_PARTITION */
};

/* The context for a public call on a pair; refuses a NULL one. */
leash_status lsh_pair_context(const leash_pair *pair, leash_error *error, lsh_context *context);

/* A link in the caller's terms. */
leash_link lsh_pair_link(const leash_pair *pair, lsh_link on_pieces);

/* The link between two positions, measured with an opened copy of the pair's metric. */
leash_link lsh_pair_measure(const leash_pair *pair, const lsh_metric *metric,
                            const lsh_position positions[2]);

#endif
