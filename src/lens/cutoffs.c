/* A stretch's excess is its length less π/2 times its short cut's. One pass over the old side's
 * vertices finds the stretches with the greatest excess in all, which so end at the loops' necks.
 */
#include "lens/cutoffs.h"

#include "geometry/polyline.h"

static const double HALF_PI = 1.5707963267948966;

leash_status lsh_find_cutoffs(lsh_pairing *pairing, const lsh_joint joints[2], lsh_spans *found) {
    const lsh_side *sides = pairing->lens->sides;
    double closed = 0;       /* the greatest excess of stretches that have ended */
    double open = -INFINITY; /* and with one more that has begun, less `ahead` at its start ... */
    size_t start = 0;        /* ... which is this vertex, ... */
    size_t before = 0;       /* ... after this many others */
    for (size_t i = 0; i < sides[0].count; i++) {
        const double blue = lsh_partner_of(pairing, (double)i);
        if ((joints[0].open && blue == 0) ||
            (joints[1].open && blue == (double)(sides[1].count - 1))) {
            continue; /* what runs on past the new line's end has no short cut */
        }
        const double ahead =
            pairing->along[0].items[i] -
            HALF_PI * lsh_station_at_position(pairing->along[1].items, sides[1].count, blue);
        const double across = HALF_PI * lsh_straight_distance(lsh_side_vertex(&sides[0], i),
                                                              lsh_side_point(&sides[1], blue));
        /* A triangle's two sides are the least loop, and rounding must not make one of an edge. */
        if (open + ahead - across > closed && i > start + 1) {
            closed = open + ahead - across;
            found->count = before;
            LSH_TRY(
                LSH_PUSH(pairing->lens->context, found, (leash_span){(double)start, (double)i}));
        }
        if (closed - ahead - across > open) {
            open = closed - ahead - across;
            start = i;
            before = found->count;
        }
    }
    lsh_rewind_pairing(pairing);
    return LEASH_OK;
}
