/* A stretch's excess is its length less the cost of its short cut. One pass over the old side's
 * vertices finds the stretches with the greatest excess in all, which so end at the loops' necks.
 */
#include "lens/cutoffs.h"

#include "geometry/polyline.h"

/* The new line saves a quarter at least. Crossing to it costs more, since a cut-off leaves the old
 * line close by, and a bend that shrank as a whole does not. */
static const double SHORTENED = 4.0 / 3;
static const double CROSSING = 2;

static const double HALF_PI = 1.5707963267948966;

/* A loop is sought among this many even steps of a stretch, so that mere roughness is none. */
enum { STEPS = 32 };

static bool holds_loop(const lsh_pairing *pairing, leash_span vertices) {
    const lsh_side *side = &pairing->lens->sides[0];
    const double *along = pairing->along[0].items;
    const double start = along[(size_t)vertices.from];
    const double step = (along[(size_t)vertices.to] - start) / STEPS;
    leash_point points[STEPS + 1];
    for (size_t i = 0; i <= STEPS; i++) {
        const double place = lsh_position_at_station(along, side->count, start + (double)i * step);
        points[i] = lsh_side_point(side, place);
        double length = 0;
        for (size_t j = i; j-- > 0;) {
            length += lsh_straight_distance(points[j], points[j + 1]);
            if (length > HALF_PI * lsh_straight_distance(points[j], points[i])) {
                return true;
            }
        }
    }
    return false;
}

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
            SHORTENED * lsh_station_at_position(pairing->along[1].items, sides[1].count, blue);
        const double across = CROSSING * lsh_straight_distance(lsh_side_vertex(&sides[0], i),
                                                               lsh_side_point(&sides[1], blue));
        if (open + ahead - across > closed) {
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
    size_t loops = 0;
    for (size_t i = 0; i < found->count; i++) {
        found->items[loops] = found->items[i];
        loops += holds_loop(pairing, found->items[i]);
    }
    found->count = loops;
    lsh_rewind_pairing(pairing);
    return LEASH_OK;
}
