/* One curve's knots, from the reversals of both axes' tours. */
#ifndef LSH_TREE_FORM_H
#define LSH_TREE_FORM_H

#include "metric/reversals.h"
#include "metric/track.h"

/* The tours are rooted at red's end, and both curves are measured from red's start. */
typedef struct lsh_tours {
    const lsh_ring *ring;
    lsh_curve red;
    lsh_reversals reversals[2]; /* for the knots' y, then for their x */
} lsh_tours;

/* The most knots that one of the curves can have. */
size_t lsh_most_knots(const lsh_tours *tours, const lsh_curve *curve);

/* Fills in the knots and all of the track but its curve, which is given, and its arc. What was
 * allocated stays with the track even after a failure. */
leash_status lsh_tree_form(const lsh_context *context, const lsh_tours *tours, lsh_track *track,
                           lsh_knot *knots);

#endif
