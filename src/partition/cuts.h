/* The curves, cut wherever they meet the x or the y of a knot of the other curve. Those are the
 * only places where the partition ever splits them, so from here on a point is an index. */
#ifndef LSH_CUTS_H
#define LSH_CUTS_H

#include "base/context.h"
#include "base/invariant.h"
#include "metric/knot.h"

/* A horizontal chord is a level of y, and a vertical line a level of x. */
typedef enum lsh_coordinate { LSH_X, LSH_Y } lsh_coordinate;

static inline lsh_dd lsh_level(const lsh_knot *knot, lsh_coordinate coordinate) {
    return coordinate == LSH_X ? knot->x : knot->y;
}

/* The knots of a curve and the cuts between them. Segment i runs from point i to point i + 1.
 * Neither x nor y ever decreases, even in the last bit, and a cut has its level exactly. */
typedef struct lsh_cut_curve {
    lsh_knot *points;      /* segments + 1 of them */
    lsh_piece_site *sites; /* where each point is on the curve that was cut */
    uint32_t segments;
} lsh_cut_curve;

/* On failure `cut` is still fit for lsh_cuts_destroy. */
leash_status lsh_cuts_create(const lsh_context *context, const lsh_knots curves[2],
                             lsh_cut_curve cut[2]);
void lsh_cuts_destroy(const lsh_context *context, lsh_cut_curve cut[2]);

/* Whether a point, other than the first, is a knot rather than a cut. */
static inline bool lsh_is_knot(const lsh_cut_curve *curve, uint32_t point) {
    return point == curve->segments || curve->sites[point].piece != curve->sites[point - 1].piece;
}

typedef struct lsh_cut {
    lsh_knot point;
    lsh_piece_site site;
} lsh_cut;

/* Where a segment meets a level that lies strictly between those of its ends. */
lsh_cut lsh_cut_at(const lsh_cut_curve *curve, uint32_t segment, lsh_coordinate coordinate,
                   lsh_dd level);

#endif
