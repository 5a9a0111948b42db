/* What can be asked of a pair, apart from its matching. */
#include "api/crossed.h"
#include "frechet/search.h"

leash_status lsh_pair_context(const leash_pair *pair, leash_error *error, lsh_context *context) {
    context->error = error;
    if (!pair) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT, "`pair` is NULL");
    }
    context->options = pair->owner.options;
    return LEASH_OK;
}

static leash_link link_at(const leash_pair *pair, const lsh_site sites[2],
                          const lsh_position positions[2], double length) {
    const lsh_ring *ring = &pair->polygon->boundary.ring;
    return (leash_link){lsh_curve_position(&pair->numberings[LSH_RED], positions[LSH_RED]),
                        lsh_curve_position(&pair->numberings[LSH_BLUE], positions[LSH_BLUE]),
                        lsh_ring_point(ring, lsh_roll_site(ring, sites[LSH_RED])),
                        lsh_ring_point(ring, lsh_roll_site(ring, sites[LSH_BLUE])), length};
}

leash_link lsh_pair_link(const leash_pair *pair, lsh_link on_pieces) {
    lsh_site sites[2];
    lsh_position positions[2];
    for (int color = 0; color < 2; color++) {
        sites[color] = lsh_track_site(&pair->metric.tracks[color], on_pieces.sites[color]);
        positions[color] = lsh_position_at_site(&pair->numberings[color], sites[color], false);
    }
    return link_at(pair, sites, positions, on_pieces.length);
}

leash_link lsh_pair_measure(const leash_pair *pair, const lsh_metric *metric,
                            const lsh_position positions[2]) {
    lsh_site sites[2];
    lsh_piece_site piece_sites[2];
    for (int color = 0; color < 2; color++) {
        sites[color] = lsh_boundary_site(&pair->polygon->boundary, positions[color]);
        piece_sites[color] = lsh_track_piece_site(&metric->tracks[color], sites[color]);
    }
    return link_at(pair, sites, positions, metric->distance(metric, piece_sites));
}

leash_status leash_pair_distance(const leash_pair *pair, leash_link *longest, leash_error *error) {
    lsh_context context;
    LSH_TRY(lsh_pair_context(pair, error, &context));
    LSH_REQUIRE(&context, longest);
    if (pair->crossed) {
        return lsh_crossed_distance(&context, pair->crossed, longest);
    }
    lsh_link on_pieces;
    LSH_TRY(pair->partition ? lsh_partition_distance(&context, pair->partition, &on_pieces)
                            : lsh_frechet_distance(&context, &pair->metric, &on_pieces));
    *longest = lsh_pair_link(pair, on_pieces);
    return LEASH_OK;
}

leash_status leash_pair_within(const leash_pair *pair, double delta, bool *within,
                               leash_error *error) {
    lsh_context context;
    LSH_TRY(lsh_pair_context(pair, error, &context));
    LSH_REQUIRE(&context, within);
    if (isnan(delta)) {
        return LSH_FAIL(&context, LEASH_BAD_ARGUMENT, "delta is not a number");
    }
    if (pair->crossed) {
        return lsh_crossed_within(&context, pair->crossed, delta, within);
    }
    return pair->partition ? lsh_partition_decide(&context, pair->partition, delta, within)
                           : lsh_frechet_within(&context, &pair->metric, delta, within);
}

leash_status leash_pair_link(const leash_pair *pair, double red, double blue, leash_link *link,
                             leash_error *error) {
    lsh_context context;
    LSH_TRY(lsh_pair_context(pair, error, &context));
    LSH_REQUIRE(&context, link);
    if (pair->crossed) {
        return lsh_crossed_measure(&context, pair->crossed, (double[]){red, blue}, link);
    }
    lsh_position positions[2];
    lsh_metric metric;
    LSH_TRY(
        lsh_read_curve_position(&context, &pair->numberings[LSH_RED], red, &positions[LSH_RED]));
    LSH_TRY(
        lsh_read_curve_position(&context, &pair->numberings[LSH_BLUE], blue, &positions[LSH_BLUE]));
    LSH_TRY(lsh_metric_open(&context, &pair->metric, &metric));
    *link = lsh_pair_measure(pair, &metric, positions);
    const leash_status status = lsh_metric_check(&context, &metric);
    lsh_metric_close(&context, &metric);
    return status;
}

leash_status leash_pair_path(const leash_pair *pair, double red, double blue, leash_line **path,
                             leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, path);
    *path = NULL;
    LSH_TRY(lsh_pair_context(pair, error, &context));
    if (pair->crossed) {
        return lsh_crossed_path(&context, pair->crossed, (double[]){red, blue}, path);
    }
    const lsh_boundary *boundary = &pair->polygon->boundary;
    lsh_position from;
    lsh_position to;
    LSH_TRY(lsh_read_curve_position(&context, &pair->numberings[LSH_RED], red, &from));
    LSH_TRY(lsh_read_curve_position(&context, &pair->numberings[LSH_BLUE], blue, &to));
    return lsh_polygon_path(&context, pair->polygon, lsh_boundary_site(boundary, from),
                            lsh_boundary_site(boundary, to), path);
}

static size_t vertices_of(const lsh_curve *curve) {
    return lsh_curve_legs(curve) + !lsh_same_site(curve->low, curve->high);
}

size_t leash_pair_fact(const leash_pair *pair, leash_fact fact) {
    if (!pair) {
        return 0;
    }
    if (pair->crossed) {
        return lsh_crossed_fact(pair->crossed, fact);
    }
    const lsh_partition_counts counts =
        pair->partition ? lsh_partition_count(pair->partition) : (lsh_partition_counts){0};
    const size_t facts[] = {
        [LEASH_RING_VERTICES] = pair->polygon->boundary.ring.count,
        [LEASH_RED_VERTICES] = vertices_of(&pair->metric.tracks[LSH_RED].curve),
        [LEASH_BLUE_VERTICES] = vertices_of(&pair->metric.tracks[LSH_BLUE].curve),
        [LEASH_BLUE_REVERSED] = pair->blue_reversed,
        [LEASH_PARTITION_REGIONS] = counts.regions,
        [LEASH_PARTITION_COST] = counts.cost,
        [LEASH_PARTITION_DECISIONS] = counts.decisions,
        [LEASH_RING_REVERSED] = pair->ring_reversed,
        [LEASH_ISLANDS] = leash_polygon_islands(pair->source),
        [LEASH_TRACK] = pair->closed,
    };
    return (size_t)fact < sizeof facts / sizeof *facts ? facts[fact] : 0;
}

typedef struct region_visit {
    const leash_pair *pair;
    bool (*visit)(void *user, const leash_region *region);
    void *user;
} region_visit;

static bool pass_region_on(void *user, const lsh_region *region) {
    const region_visit *caller = user;
    const leash_link first = lsh_pair_link(
        caller->pair, (lsh_link){{region->first[LSH_RED], region->first[LSH_BLUE]}, 0});
    const leash_link last =
        lsh_pair_link(caller->pair, (lsh_link){{region->last[LSH_RED], region->last[LSH_BLUE]}, 0});
    const leash_region outside = {region->type, {first.red, last.red}, {first.blue, last.blue}};
    return caller->visit(caller->user, &outside);
}

leash_status leash_pair_regions(const leash_pair *pair,
                                bool (*visit)(void *user, const leash_region *region), void *user,
                                leash_error *error) {
    lsh_context context;
    LSH_TRY(lsh_pair_context(pair, error, &context));
    LSH_REQUIRE(&context, visit);
    LSH_TRY(lsh_need_polygon(&context, pair, "the partition's regions"));
    if (!pair->partition) {
        return LSH_FAIL(&context, LEASH_UNSUPPORTED, "only the partition method has regions");
    }
    region_visit caller = {pair, visit, user};
    return lsh_partition_visit(&context, pair->partition, pass_region_on, &caller);
}
