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
    bool blue_reversed;       /* the caller drew blue from its end to its start */
};

/* The context for a public call that makes a pair; refuses options that no pair serves. */
leash_status lsh_new_pair_context(lsh_context *context, const leash_options *options,
                                  leash_error *error);

leash_status lsh_pair_create(const lsh_context *context, const leash_polygon *polygon,
                             const lsh_numbering numberings[2], leash_pair **pair);

/* Refuses one of the caller's curves if it is empty or NULL. */
leash_status lsh_check_run(const lsh_context *context, const lsh_run *run);

/* The context for a public call on a pair; refuses a NULL one. */
leash_status lsh_pair_context(const leash_pair *pair, leash_error *error, lsh_context *context);

/* A link in the caller's terms. */
leash_link lsh_pair_link(const leash_pair *pair, lsh_link on_pieces);

/* The link between two positions, measured with an opened copy of the pair's metric. */
leash_link lsh_pair_measure(const leash_pair *pair, const lsh_metric *metric,
                            const lsh_position positions[2]);

#endif
