/* Cuts are few, so they are listed and searched instead of giving every knot its site. */
#include "metric/track.h"

#include "base/memory.h"

leash_status lsh_track_start_arc(const lsh_context *context, lsh_track *track) {
    track->arc = lsh_allocate(context, track->pieces + 1, sizeof *track->arc);
    if (!track->arc) {
        return LEASH_NO_MEMORY;
    }
    track->arc[0] = 0;
    return LEASH_OK;
}

static uint32_t cuts_up_to(const lsh_track *track, uint32_t knot) {
    uint32_t low = 0;
    uint32_t high = track->cuts;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (track->cut_knots[middle] <= knot) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* The piece as a part of its edge. */
static lsh_leg extent_of(const lsh_track *track, uint32_t piece) {
    const uint32_t cuts = cuts_up_to(track, piece);
    lsh_leg leg = lsh_curve_leg(&track->curve, piece - cuts);
    if (cuts > 0 && track->cut_knots[cuts - 1] == piece) {
        leg.from = track->cut_fractions[cuts - 1];
    }
    if (cuts < track->cuts && track->cut_knots[cuts] == piece + 1) {
        leg.to = track->cut_fractions[cuts];
    }
    return leg;
}

lsh_site lsh_track_site(const lsh_track *track, lsh_piece_site site) {
    LSH_ASSERT(site.fraction >= 0 && site.fraction <= 1);
    const lsh_leg leg = extent_of(track, site.piece);
    const double fraction = leg.from + site.fraction * (leg.to - leg.from);
    const bool at_end = site.fraction == 1 || lsh_overshoots(track, leg, fraction);
    return lsh_site_at(leg.edge, at_end ? leg.to : fraction);
}

static bool ends_before(const lsh_track *track, uint32_t piece, lsh_site site) {
    const lsh_site end = lsh_track_site(track, (lsh_piece_site){piece, 1});
    return track->curve.forward ? lsh_site_before(end, site) : lsh_site_before(site, end);
}

lsh_piece_site lsh_track_piece_site(const lsh_track *track, lsh_site site) {
    const lsh_curve *curve = &track->curve;
    LSH_ASSERT(!lsh_site_before(site, curve->low) && !lsh_site_before(curve->high, site));
    const uint32_t edges =
        curve->forward ? site.edge - curve->low.edge : curve->high.edge - site.edge;
    /* Each edge passed has at least one piece, and each cut adds one. */
    uint32_t low = edges > 2 ? edges - 2 : 0;
    uint32_t high = edges + track->cuts < track->pieces ? edges + track->cuts : track->pieces - 1;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (ends_before(track, middle, site)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    const lsh_leg leg = extent_of(track, low);
    const double fraction = site.edge > leg.edge ? 1 : site.fraction;
    return (lsh_piece_site){low,
                            fraction == leg.to ? 1 : (fraction - leg.from) / (leg.to - leg.from)};
}

void lsh_track_release(const lsh_context *context, lsh_track *track) {
    lsh_release(context, track->cut_knots);
    lsh_release(context, track->cut_fractions);
    lsh_release(context, track->arc);
}
