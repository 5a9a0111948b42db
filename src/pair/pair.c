/* Chooses the metric and the method, and turns their pieces into sites. */
#include "pair/pair.h"

#include "frechet/search.h"

static leash_status measure_curves(const lsh_context *context, lsh_pair *pair) {
    const lsh_ring *ring = &pair->polygon->ring;
    if (context->options.metric == LEASH_L2) {
        const lsh_geodesic *geodesic = NULL;
        LSH_TRY(lsh_polygon_geodesic(context, pair->polygon, &geodesic));
        return lsh_euclidean_metric_init(context, ring, geodesic, &pair->metric);
    }
    lsh_axis axes[2];
    const lsh_chords *chords[2];
    lsh_axes_of(context->options.metric, axes);
    LSH_TRY(lsh_polygon_chords(context, pair->polygon, axes[0], &chords[0]));
    LSH_TRY(lsh_polygon_chords(context, pair->polygon, axes[1], &chords[1]));
    return lsh_tree_metric_init(context, ring, axes, chords, &pair->metric);
}

leash_status lsh_pair_init(const lsh_context *context, const leash_polygon *polygon,
                           const lsh_curve curves[2], lsh_pair *pair) {
    LSH_ASSERT(curves[LSH_RED].forward && !curves[LSH_BLUE].forward);
    LSH_ASSERT(!lsh_site_before(curves[LSH_BLUE].low, curves[LSH_RED].high));
    LSH_ASSERT(curves[LSH_BLUE].high.edge <= curves[LSH_RED].low.edge + polygon->ring.count);
    pair->polygon = lsh_polygon_retain(polygon);
    lsh_metric *metric = &pair->metric;
    metric->tracks[LSH_RED].curve = curves[LSH_RED];
    metric->tracks[LSH_BLUE].curve = curves[LSH_BLUE];
    LSH_TRY(measure_curves(context, pair));
    if (context->options.method == LEASH_WALK) {
        return LEASH_OK;
    }
    LSH_CHECK(context, context->options.metric != LEASH_L2);
    const lsh_knots knots[2] = {{metric->knots[LSH_RED], metric->tracks[LSH_RED].pieces},
                                {metric->knots[LSH_BLUE], metric->tracks[LSH_BLUE].pieces}};
    return lsh_partition_create(context, knots, &pair->partition);
}

void lsh_pair_release(const lsh_context *context, lsh_pair *pair) {
    if (pair->partition) {
        lsh_partition_destroy(context, pair->partition);
    }
    lsh_metric_release(context, &pair->metric);
    lsh_polygon_release(pair->polygon);
}

static leash_point point_at(const lsh_pair *pair, lsh_site site) {
    const lsh_ring *ring = &pair->polygon->ring;
    return lsh_ring_point(ring, lsh_roll_site(ring, site));
}

void lsh_pair_tie(const lsh_pair *pair, const lsh_link *link, lsh_tie *tie) {
    for (int color = 0; color < 2; color++) {
        tie->sites[color] = lsh_track_site(&pair->metric.tracks[color], link->sites[color]);
        tie->points[color] = point_at(pair, tie->sites[color]);
    }
    tie->length = link->length;
}

leash_status lsh_pair_distance(const lsh_context *context, const lsh_pair *pair, lsh_tie *longest) {
    lsh_link link;
    LSH_TRY(pair->partition ? lsh_partition_distance(context, pair->partition, &link)
                            : lsh_frechet_distance(context, &pair->metric, &link));
    lsh_pair_tie(pair, &link, longest);
    return LEASH_OK;
}

leash_status lsh_pair_within(const lsh_context *context, const lsh_pair *pair, double delta,
                             bool *within) {
    return pair->partition ? lsh_partition_decide(context, pair->partition, delta, within)
                           : lsh_frechet_within(context, &pair->metric, delta, within);
}

void lsh_pair_raise(const lsh_pair *pair, const lsh_metric *metric, const lsh_site sites[2],
                    lsh_tie *longest) {
    const lsh_piece_site on_pieces[2] = {lsh_track_piece_site(&metric->tracks[0], sites[0]),
                                         lsh_track_piece_site(&metric->tracks[1], sites[1])};
    const double length = metric->distance(metric, on_pieces);
    if (length > longest->length) {
        *longest = (lsh_tie){
            {sites[0], sites[1]}, {point_at(pair, sites[0]), point_at(pair, sites[1])}, length};
    }
}

leash_status lsh_pair_measure(const lsh_context *context, const lsh_pair *pair,
                              const lsh_site sites[2], lsh_tie *tie) {
    lsh_metric metric;
    LSH_TRY(lsh_metric_open(context, &pair->metric, &metric));
    *tie = (lsh_tie){.length = -1};
    lsh_pair_raise(pair, &metric, sites, tie);
    const leash_status status = lsh_metric_check(context, &metric);
    lsh_metric_close(context, &metric);
    return status;
}

/* ---- Strides ------------------------------------------------------------------------------ */

static double sites_apart(lsh_site low, lsh_site high) {
    return (double)(high.edge - low.edge) + (high.fraction - low.fraction);
}

/* `share` is counted from the stride's low end. */
static lsh_site site_within(const lsh_curve *stride, double share) {
    const double offset = stride->low.fraction + share * sites_apart(stride->low, stride->high);
    const lsh_site site = {stride->low.edge + (uint32_t)offset, offset - floor(offset)};
    return lsh_site_before(site, stride->high) ? site : stride->high;
}

/* The distance is convex while both walkers stay on one piece, so the longest leash is at the
 * stride's end or where one of them passes a knot. They go opposite ways round the ring, so what is
 * left of one's stride is the other's share. */
void lsh_pair_stride(const lsh_pair *pair, const lsh_metric *metric, const lsh_site from[2],
                     const lsh_site to[2], lsh_tie *longest) {
    const lsh_curve strides[2] = {{from[LSH_RED], to[LSH_RED], true},
                                  {to[LSH_BLUE], from[LSH_BLUE], false}};
    for (int color = 0; color < 2; color++) {
        const lsh_track *track = &metric->tracks[color];
        const lsh_curve *own = &strides[color];
        LSH_ASSERT(!lsh_site_before(own->high, own->low));
        const uint32_t last = lsh_track_piece_site(track, to[color]).piece;
        for (uint32_t i = lsh_track_piece_site(track, from[color]).piece; i <= last + 1; i++) {
            lsh_site sites[2];
            const lsh_site knot = sites[color] = lsh_track_site(
                track, i <= last ? (lsh_piece_site){i, 0} : (lsh_piece_site){last, 1});
            if (lsh_site_before(own->low, knot) && lsh_site_before(knot, own->high)) {
                const double left = sites_apart(knot, own->high) / sites_apart(own->low, own->high);
                sites[!color] = site_within(&strides[!color], left);
                lsh_pair_raise(pair, metric, sites, longest);
            }
        }
    }
    lsh_pair_raise(pair, metric, to, longest);
}
