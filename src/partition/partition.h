/* The algorithm of van der Horst, van Kreveld, Ophelders and Speckmann on the tree form
 * (docs/paper.md). It shares nothing with the walk but its input. A partition is never changed
 * after it is built, apart from an atomic count of decisions. */
#ifndef LSH_PARTITION_H
#define LSH_PARTITION_H

#include "base/context.h"
#include "metric/knot.h"

typedef struct lsh_partition lsh_partition;

/* All the work that doesn't depend on δ. The knots are copied. */
leash_status lsh_partition_create(const lsh_context *context, const lsh_knots curves[2],
                                  lsh_partition **partition);
void lsh_partition_destroy(const lsh_context *context, lsh_partition *partition);

/* True exactly when `delta` is at least the length that lsh_partition_distance gives. */
leash_status lsh_partition_decide(const lsh_context *context, lsh_partition *partition,
                                  double delta, bool *within);

leash_status lsh_partition_distance(const lsh_context *context, lsh_partition *partition,
                                    lsh_link *longest);

typedef struct lsh_partition_counts {
    size_t regions;
    size_t cost;
    size_t decisions;
} lsh_partition_counts;

lsh_partition_counts lsh_partition_count(const lsh_partition *partition);

/* A region by its first and last point on each curve. */
typedef struct lsh_region {
    leash_region_type type;
    lsh_piece_site first[2];
    lsh_piece_site last[2];
} lsh_region;

/* Visits the regions in the order of the decision procedure, until `visit` returns false. */
leash_status lsh_partition_visit(const lsh_context *context, const lsh_partition *partition,
                                 bool (*visit)(void *user, const lsh_region *region), void *user);

#endif
