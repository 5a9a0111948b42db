/* A pair's lifetime: from two spans of a polygon, or from two curves that are made into one. */
#include "api/pair.h"

static leash_status refuse_unserved(const lsh_context *context) {
    if (context->options.method == LEASH_PARTITION && context->options.metric == LEASH_L2) {
        return LSH_FAIL(context, LEASH_UNSUPPORTED,
                        "the partition method serves only the metrics l1 and linf: use the walk "
                        "for l2");
    }
    return LEASH_OK;
}

static leash_status measure_curves(const lsh_context *context, leash_pair *pair) {
    const lsh_ring *ring = &pair->polygon->boundary.ring;
    for (int color = 0; color < 2; color++) {
        pair->metric.tracks[color].curve = lsh_numbered_curve(&pair->numberings[color]);
    }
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

static leash_status prepare(const lsh_context *context, leash_pair *pair) {
    LSH_TRY(measure_curves(context, pair));
    if (context->options.method == LEASH_WALK) {
        return LEASH_OK;
    }
    const lsh_metric *metric = &pair->metric;
    const lsh_knots curves[2] = {{metric->knots[LSH_RED], metric->tracks[LSH_RED].pieces},
                                 {metric->knots[LSH_BLUE], metric->tracks[LSH_BLUE].pieces}};
    return lsh_partition_create(context, curves, &pair->partition);
}

static leash_status create(const lsh_context *context, const leash_polygon *polygon,
                           const lsh_numbering numberings[2], leash_pair **pair) {
    leash_pair *fresh = lsh_allocate(context, 1, sizeof *fresh);
    if (!fresh) {
        return LEASH_NO_MEMORY;
    }
    *fresh = (leash_pair){.owner = {context->options, NULL},
                          .polygon = lsh_polygon_retain(polygon),
                          .numberings = {numberings[LSH_RED], numberings[LSH_BLUE]}};
    const leash_status status = prepare(context, fresh);
    if (status != LEASH_OK) {
        leash_pair_destroy(fresh);
        return status;
    }
    *pair = fresh;
    return LEASH_OK;
}

leash_status leash_pair_create(const leash_polygon *polygon, leash_span red, leash_span blue,
                               const leash_options *options, leash_pair **pair,
                               leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, pair);
    *pair = NULL;
    LSH_TRY(lsh_context_init(&context, options, error));
    LSH_REQUIRE(&context, polygon);
    LSH_TRY(refuse_unserved(&context));
    const leash_span spans[2] = {red, blue};
    lsh_numbering numberings[2];
    LSH_TRY(lsh_number_spans(&context, &polygon->boundary, spans, numberings));
    return create(&context, polygon, numberings, pair);
}

/* The length of the two segments that close the curves, with blue as drawn or turned round. */
static double closing_length(const lsh_run runs[2], bool turned) {
    const leash_point *red = runs[LSH_RED].points;
    const leash_point *blue = runs[LSH_BLUE].points;
    const size_t blue_last = runs[LSH_BLUE].count - 1;
    return lsh_straight_distance(red[0], blue[turned ? blue_last : 0]) +
           lsh_straight_distance(red[runs[LSH_RED].count - 1], blue[turned ? 0 : blue_last]);
}

/* Simplicity alone doesn't tell which way two banks run: a river that bends back can close into a
 * simple polygon both ways, and a ragged end can spoil the right way only. So the closing segments
 * decide where they differ clearly. If neither way is simple, the shorter way's fault is reported.
 */
static leash_status close_either_way(const lsh_context *context, lsh_run runs[2],
                                     leash_polygon **polygon) {
    const double drawn = closing_length(runs, false);
    const double turned = closing_length(runs, true);
    const bool turn_first = 2 * turned < drawn;
    runs[LSH_BLUE].backward = !turn_first;
    const leash_status first = lsh_polygon_create(context, runs, polygon);
    if (first != LEASH_NOT_SIMPLE || turned > 2 * drawn) {
        return first;
    }
    runs[LSH_BLUE].backward = turn_first;
    leash_error second_error;
    const lsh_context retry = {context->options, &second_error};
    const leash_status second = lsh_polygon_create(&retry, runs, polygon);
    const bool reported = second != LEASH_NOT_SIMPLE || (!turn_first && turned < drawn);
    if (second != LEASH_OK && reported && context->error) {
        *context->error = second_error;
    }
    return second;
}

static leash_status check_run(const lsh_context *context, const lsh_run *run) {
    if (run->count == 0) {
        lsh_describe(context, LEASH_TOO_FEW_POINTS, "too few points: the %s has none",
                     lsh_part_name(run->part));
        lsh_locate(context, (leash_place){run->part, 0}, (leash_point){NAN, NAN});
        return LEASH_TOO_FEW_POINTS;
    }
    if (!run->points) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT, "the %s is NULL", lsh_part_name(run->part));
    }
    return LEASH_OK;
}

leash_status leash_pair_from_curves(const leash_point *red, size_t red_count,
                                    const leash_point *blue, size_t blue_count,
                                    const leash_options *options, leash_pair **pair,
                                    leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, pair);
    *pair = NULL;
    LSH_TRY(lsh_context_init(&context, options, error));
    LSH_TRY(refuse_unserved(&context));
    lsh_run runs[2] = {{red, red_count, LEASH_PART_RED, false},
                       {blue, blue_count, LEASH_PART_BLUE, true}};
    LSH_TRY(check_run(&context, &runs[LSH_RED]));
    LSH_TRY(check_run(&context, &runs[LSH_BLUE]));
    leash_polygon *polygon = NULL;
    LSH_TRY(context.options.allow_reversal ? close_either_way(&context, runs, &polygon)
                                           : lsh_polygon_create(&context, runs, &polygon));
    lsh_numbering numberings[2];
    lsh_number_runs(&polygon->boundary, runs, numberings);
    const leash_status status = create(&context, polygon, numberings, pair);
    leash_polygon_destroy(polygon);
    return status;
}

void leash_pair_destroy(leash_pair *pair) {
    if (!pair) {
        return;
    }
    const lsh_context owner = pair->owner;
    if (pair->partition) {
        lsh_partition_destroy(&owner, pair->partition);
    }
    lsh_metric_release(&owner, &pair->metric);
    leash_polygon_destroy(pair->polygon);
    lsh_release(&owner, pair);
}
