/* Two curves on one polygon, prepared for the context's metric and method. All of it is in unrolled
 * sites of the polygon's ring, and nothing here knows how the caller numbered that. */
#ifndef LSH_PAIR_H
#define LSH_PAIR_H

#include "metric/metric.h"
#include "partition/partition.h"
#include "shape/polygon.h"

typedef struct lsh_pair {
    leash_polygon *polygon;
    lsh_metric metric;
    lsh_partition *partition; /* only with LEASH_PARTITION */
} lsh_pair;

/* A leash_link with sites in place of the caller's positions. */
typedef struct lsh_tie {
    lsh_site sites[2];
    leash_point points[2];
    double length;
} lsh_tie;

/* The curves are laid out as an lsh_shape's. Start the pair at {0}, and release it even after a
 * failure. */
leash_status lsh_pair_init(const lsh_context *context, const leash_polygon *polygon,
                           const lsh_curve curves[2], lsh_pair *pair);
void lsh_pair_release(const lsh_context *context, lsh_pair *pair);

/* A link on the metric's pieces, as a tie. */
void lsh_pair_tie(const lsh_pair *pair, const lsh_link *link, lsh_tie *tie);

leash_status lsh_pair_distance(const lsh_context *context, const lsh_pair *pair, lsh_tie *longest);
leash_status lsh_pair_within(const lsh_context *context, const lsh_pair *pair, double delta,
                             bool *within);

/* The tie between a site of each curve. */
leash_status lsh_pair_measure(const lsh_context *context, const lsh_pair *pair,
                              const lsh_site sites[2], lsh_tie *tie);

/* The same with an opened copy of the pair's metric, if it is longer than `longest`. */
void lsh_pair_raise(const lsh_pair *pair, const lsh_metric *metric, const lsh_site sites[2],
                    lsh_tie *longest);

/* Raises `longest` to the longest leash of an even stride from two sites to two that are no farther
 * back, leaving out its start. It uses the metric, and nothing of the matcher. */
void lsh_pair_stride(const lsh_pair *pair, const lsh_metric *metric, const lsh_site from[2],
                     const lsh_site to[2], lsh_tie *longest);

#endif
