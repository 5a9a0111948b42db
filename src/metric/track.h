/* One curve cut into pieces on which the metric is convex: its legs, and for the tree form a few
 * more cuts inside them. */
#ifndef LSH_TRACK_H
#define LSH_TRACK_H

#include "base/invariant.h"
#include "geometry/curve.h"
#include "metric/knot.h"

typedef struct lsh_track {
    lsh_curve curve;
    uint32_t pieces;
    uint32_t cuts;         /* the knots inside legs, ... */
    uint32_t *cut_knots;   /* ... their numbers ... */
    double *cut_fractions; /* ... and their fractions of their edges */
    double *arc; /* per knot; arc[j] - arc[i] is at least the curve's length from i to j */
    double longest_piece;
} lsh_track;

/* Allocates `arc`, once `pieces` is known. */
leash_status lsh_track_start_arc(const lsh_context *context, lsh_track *track);

/* Give each piece's length in turn. Rounding up, by more than the sum and the product can lose,
 * keeps every difference an upper bound. */
static inline void lsh_track_extend_arc(lsh_track *track, uint32_t piece, double length) {
    LSH_ASSERT(piece < track->pieces && length >= 0);
    track->arc[piece + 1] = (track->arc[piece] + length) * (1 + 0x1p-51);
    track->longest_piece = length > track->longest_piece ? length : track->longest_piece;
}

/* Whether rounding has taken a fraction of a leg's edge past the leg's end. Going backward, the end
 * itself counts. */
static inline bool lsh_overshoots(const lsh_track *track, lsh_leg leg, double fraction) {
    const bool is_higher = fraction > leg.to;
    return is_higher == track->curve.forward;
}

/* Between piece sites and unrolled sites. A site must lie on the curve. */
lsh_site lsh_track_site(const lsh_track *track, lsh_piece_site site);
lsh_piece_site lsh_track_piece_site(const lsh_track *track, lsh_site site);

void lsh_track_release(const lsh_context *context, lsh_track *track);

#endif
