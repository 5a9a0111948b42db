/* The barrier is always found round the walk's longest leash, whatever the pair's method. */
#include "lens/barrier.h"

#include "frechet/barrier.h"
#include "frechet/search.h"
#include "lens/flat.h"
#include "lens/mend.h"

static lsh_site site_of_knot(const lsh_track *track, uint32_t knot) {
    const bool last = knot == track->pieces;
    return lsh_track_site(track, (lsh_piece_site){knot - last, last});
}

static leash_status polygon_barrier(const lsh_lens *lens, lsh_lens_bars *bars) {
    const lsh_metric *metric = &lens->made->pair.metric;
    const lsh_track *red = &metric->tracks[LSH_RED];
    const lsh_track *blue = &metric->tracks[LSH_BLUE];
    lsh_link longest;
    LSH_TRY(lsh_frechet_distance(lens->context, metric, &longest));
    lsh_bars found = {0};
    leash_status status = lsh_find_barrier(lens->context, metric, &longest, &found);
    for (size_t i = 0; status == LEASH_OK && i < found.count; i++) {
        const lsh_bar bar = found.items[i];
        const lsh_lens_bar placed = {
            {{site_of_knot(red, bar.low[LSH_RED]), site_of_knot(blue, bar.high[LSH_BLUE])},
             {site_of_knot(red, bar.high[LSH_RED]), site_of_knot(blue, bar.low[LSH_BLUE])}}};
        status = LSH_PUSH(lens->context, bars, placed);
    }
    lsh_release(lens->context, found.items);
    return status;
}

/* Walkers who keep level on one line are farthest apart at their starts or ends, unless a curve
 * doubles back. Then the walk may not be the best. */
static leash_status flat_barrier(const lsh_lens *lens, lsh_lens_bars *bars) {
    const lsh_side *sides = lens->sides;
    const leash_metric metric = lens->context->options.metric;
    const lsh_tie ends[2] = {lsh_straight_tie(sides, metric, 0, 0),
                             lsh_straight_tie(sides, metric, (double)(sides[0].count - 1),
                                              (double)(sides[1].count - 1))};
    const lsh_tie *end = &ends[ends[1].length > ends[0].length];
    const lsh_tie longest = lsh_flat_distance(sides, metric);
    if (longest.length > end->length + 2 * lsh_mending_radius(sides, LSH_MENDINGS)) {
        return LSH_FAIL(lens->context, LEASH_UNSUPPORTED,
                        "the distance has no proof: near (%.15g, %.15g) a curve doubles back "
                        "within rounding of the other",
                        longest.points[0].x, longest.points[0].y);
    }
    const lsh_lens_bar corner = {{{end->sites[0], end->sites[1]}, {end->sites[0], end->sites[1]}}};
    return LSH_PUSH(lens->context, bars, corner);
}

leash_status lsh_lens_barrier(const lsh_lens *lens, lsh_lens_bars *bars) {
    return lens->made ? polygon_barrier(lens, bars) : flat_barrier(lens, bars);
}
