/* The public pair: two curves on a polygon, measured in one metric. */
#ifndef LSH_PAIR_H
#define LSH_PAIR_H

#include "api/polygon.h"
#include "api/positions.h"
#include "metric/metric.h"
#include "partition/partition.h"

struct lsh_shores;
typedef struct lsh_crossed lsh_crossed;

struct leash_pair {
    lsh_context owner;
    lsh_atomic_size references; /* the caller's, and one for each channel */
    lsh_crossed *crossed;       /* for curves that cross, in place of all that follows; else NULL */
    leash_polygon *polygon;
    lsh_numbering numberings[2];
    lsh_metric metric;
    lsh_partition *partition; /* only with LEASH_PARTITION */
    bool blue_reversed;       /* the caller drew blue from its end to its start */
    bool ring_reversed;       /* red runs against the caller's ring */
    /* Only on a polygon with islands: */
    leash_polygon *source; /* that one; `polygon` is its outer shore, or its water cut open */
    bool filled;
    bool closed;    /* it goes round a track */
    size_t islands; /* in the water between the curves, unless they are filled */
};

/* The context for a public call that makes a pair; refuses options that no pair serves. */
leash_status lsh_new_pair_context(lsh_context *context, const leash_options *options,
                                  leash_error *error);

leash_status lsh_pair_create(const lsh_context *context, const leash_polygon *polygon,
                             const lsh_numbering numberings[2], leash_pair **pair);

/* Refuses a polygon with islands, unless the options say what to do with them. */
leash_status lsh_check_islands(const lsh_context *context, const leash_polygon *polygon);

static inline bool lsh_wants_bridges(const lsh_context *context, const leash_polygon *polygon) {
    return polygon->holes && context->options.holes == LEASH_HOLES_BRIDGE;
}

/* The pair of two curves on the outer shore of a polygon with islands, with those bridged. If it is
 * `reversed`, both curves are walked from their ends to their starts. */
leash_status lsh_bridged_pair(const lsh_context *context, const leash_polygon *polygon,
                              const lsh_numbering numberings[2], bool reversed, leash_pair **pair);

/* Tells a pair on a polygon's outer shore of the islands that it ignores, if there are any. */
void lsh_pair_fill_islands(leash_pair *pair, const leash_polygon *polygon);

/* For each of the shores' rings, of which `polygon` is the outer one in either direction, whether
 * it lies past the leash between two curves' starts or ends. The caller releases `*beyond`, even
 * after a failure. */
leash_status lsh_islands_beyond(const lsh_context *context, const leash_polygon *polygon,
                                const struct lsh_shores *shores, const lsh_curve curves[2],
                                bool **beyond);

/* Takes a reference, which leash_pair_destroy gives back. */
leash_pair *lsh_pair_retain(const leash_pair *pair);

/* Refuses one of the caller's curves if it is empty or NULL. */
leash_status lsh_check_run(const lsh_context *context, const lsh_run *run);

/* As leash_pair_from_curves without `allow_crossings`, for runs that were checked. It edits them.
 */
leash_status lsh_pair_from_runs(const lsh_context *context, lsh_run runs[2], leash_pair **pair);

leash_direction lsh_direction_of(const leash_options *options);

/* The length of the two segments that close the curves, with blue as drawn or turned round. */
double lsh_closing_length(const lsh_run runs[2], bool turned);

/* Refuses a pair of curves that cross, for a call that needs one polygon and makes `what`. */
leash_status lsh_need_polygon(const lsh_context *context, const leash_pair *pair, const char *what);

/* What leash_pair_points writes to. */
typedef struct lsh_listing {
    leash_point *points;
    double *positions;
    size_t capacity;
    size_t count;
} lsh_listing;

void lsh_list_point(lsh_listing *list, leash_point point, double number);

/* The context for a public call on a pair; refuses a NULL one. */
leash_status lsh_pair_context(const leash_pair *pair, leash_error *error, lsh_context *context);

/* A link in the caller's terms. */
leash_link lsh_pair_link(const leash_pair *pair, lsh_link on_pieces);

/* The link between two positions, measured with an opened copy of the pair's metric. */
leash_link lsh_pair_measure(const leash_pair *pair, const lsh_metric *metric,
                            const lsh_position positions[2]);

#endif
