/* A pair's lifetime, and the plainest way to make one: from two spans of a polygon. */
#include "api/pair.h"

#include "api/crossed.h"

leash_status lsh_new_pair_context(lsh_context *context, const leash_options *options,
                                  leash_error *error) {
    LSH_TRY(lsh_context_init(context, options, error));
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

leash_status lsh_pair_create(const lsh_context *context, const leash_polygon *polygon,
                             const lsh_numbering numberings[2], leash_pair **pair) {
    leash_pair *fresh = lsh_allocate(context, 1, sizeof *fresh);
    if (!fresh) {
        return LEASH_NO_MEMORY;
    }
    *fresh = (leash_pair){.owner = {context->options, NULL},
                          .references = 1,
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

static leash_status read_span(const lsh_context *context, const leash_polygon *polygon, bool red,
                              leash_span span, lsh_position ends[2]) {
    LSH_TRY(lsh_read_ring_position(context, polygon, red ? "red's start" : "blue's start",
                                   span.from, &ends[0]));
    return lsh_read_ring_position(context, polygon, red ? "red's end" : "blue's end", span.to,
                                  &ends[1]);
}

leash_status leash_pair_create(const leash_polygon *polygon, leash_span red, leash_span blue,
                               const leash_options *options, leash_pair **pair,
                               leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, pair);
    *pair = NULL;
    LSH_TRY(lsh_new_pair_context(&context, options, error));
    LSH_REQUIRE(&context, polygon);
    lsh_position ends[2][2];
    lsh_numbering numberings[2];
    LSH_TRY(read_span(&context, polygon, true, red, ends[LSH_RED]));
    LSH_TRY(read_span(&context, polygon, false, blue, ends[LSH_BLUE]));
    LSH_TRY(lsh_number_spans(&context, polygon, ends, numberings));
    LSH_TRY(lsh_check_islands(&context, polygon));
    if (lsh_wants_bridges(&context, polygon)) {
        return lsh_bridged_pair(&context, polygon, numberings, false, pair);
    }
    LSH_TRY(lsh_pair_create(&context, polygon, numberings, pair));
    lsh_pair_fill_islands(*pair, polygon);
    return LEASH_OK;
}

leash_status lsh_check_run(const lsh_context *context, const lsh_run *run) {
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

leash_pair *lsh_pair_retain(const leash_pair *pair) {
    leash_pair *shared = (leash_pair *)pair;
    lsh_atomic_add(&shared->references, 1);
    return shared;
}

void leash_pair_destroy(leash_pair *pair) {
    if (!pair || lsh_atomic_decrement(&pair->references) > 0) {
        return;
    }
    const lsh_context owner = pair->owner;
    if (pair->partition) {
        lsh_partition_destroy(&owner, pair->partition);
    }
    if (pair->crossed) {
        lsh_crossed_release(&owner, pair->crossed);
        lsh_release(&owner, pair->crossed);
    }
    lsh_metric_release(&owner, &pair->metric);
    leash_polygon_destroy(pair->polygon);
    leash_polygon_destroy(pair->source);
    lsh_release(&owner, pair);
}
