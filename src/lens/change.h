/* The change between two versions of a line: transects through the lenses between them. */
#ifndef LSH_CHANGE_H
#define LSH_CHANGE_H

#include "channel/stations.h"
#include "lens/lenses.h"

struct leash_change {
    lsh_context owner;
    lsh_shape shape; /* these two only of two lines that are compared whole ... */
    lsh_lenses chain;
    LSH_ARRAY(leash_lens) lenses; /* ... and this only of others */
    leash_transect *transects;
    leash_tangle *tangles;
    lsh_points points; /* of all paths, tangles and lenses */
    lsh_points strays; /* of the tangles that lsh_complete_tangles adds */
    leash_summary summary;
    size_t skipped; /* the given stations before the first transect's */
    bool mirrored;  /* the caller's left is the right of the stations' direction */
};

/* Station i is start + (offset + i) * spacing, or if they are given, given[i] - start. */
typedef struct lsh_stationing {
    double start;
    double offset;
    double spacing;
    size_t count;
    const double *given;
} lsh_stationing;

static inline double lsh_planned_station(const lsh_stationing *plan, size_t i) {
    return plan->given ? plan->given[i] - plan->start
                       : plan->start + (plan->offset + (double)i) * plan->spacing;
}

/* Chooses a spacing if there is neither that nor a count, and refuses one that is too small. */
leash_status lsh_settle_spacing(const lsh_context *context, double length, lsh_spread *spread);

/* The multiples of a settled spacing among a line's stations. */
lsh_stationing lsh_plan_multiples(leash_span stations, bool closed, double spacing);

/* One that reaches nothing, and has no red end yet. */
static inline leash_transect lsh_bare_transect(double station) {
    return (leash_transect){station,        NAN,         {NAN, NAN, {NAN, NAN}, {NAN, NAN}, NAN},
                            .elapsed = NAN, .rate = NAN, .r_squared = NAN};
}

static inline void lsh_drop_transect(leash_transect *transect) {
    const leash_link link = transect->link;
    *transect = lsh_bare_transect(transect->station);
    transect->link.red = link.red;
    transect->link.red_point = link.red_point;
    transect->out_of_order = true;
}

/* Fills in a cleared change, but for what lsh_sum_up does. `stations` are given, or are just the
 * caller's spacing and count. Where the results have positions, it leaves places on the chain. The
 * change must be released even after a failure. */
leash_status lsh_change_init(const lsh_context *context, const lsh_draft lines[2],
                             lsh_stationing stations, leash_change *change);
void lsh_change_release(const lsh_context *context, leash_change *change);

#endif
