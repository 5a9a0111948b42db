/* What can be asked of a pair, apart from its matching and its points. */
#include "api/pair.h"

leash_status lsh_pair_context(const leash_pair *pair, leash_error *error, lsh_context *context) {
    context->error = error;
    if (!pair) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT, "`pair` is NULL");
    }
    context->options = pair->owner.options;
    return LEASH_OK;
}

leash_status lsh_need_polygon(const lsh_context *context, const leash_pair *pair,
                              const char *what) {
    if (!pair->shape.polygon) {
        return LSH_FAIL(context, LEASH_UNSUPPORTED,
                        "one polygon is needed for %s, and these curves meet and so bound none",
                        what);
    }
    return LEASH_OK;
}

leash_status leash_pair_distance(const leash_pair *pair, leash_link *longest, leash_error *error) {
    lsh_context context;
    LSH_TRY(lsh_pair_context(pair, error, &context));
    LSH_REQUIRE(&context, longest);
    lsh_tie tie;
    LSH_TRY(lsh_lenses_distance(&context, &pair->chain, &tie));
    *longest = (leash_link){lsh_walker_stay(pair, LSH_RED, tie.sites[LSH_RED]).from,
                            lsh_walker_stay(pair, LSH_BLUE, tie.sites[LSH_BLUE]).from,
                            tie.points[LSH_RED], tie.points[LSH_BLUE], tie.length};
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
    return lsh_lenses_within(&context, &pair->chain, delta, within);
}

/* Either the link or the path is asked for, and the other is NULL. */
static leash_status find_leash(const lsh_context *context, const leash_pair *pair, double red,
                               double blue, leash_link *link, lsh_points *path) {
    const lsh_course *courses = pair->shape.courses;
    lsh_spot spots[2];
    LSH_TRY(lsh_read_curve_position(context, courses, LSH_RED, red, &spots[LSH_RED]));
    LSH_TRY(lsh_read_curve_position(context, courses, LSH_BLUE, blue, &spots[LSH_BLUE]));
    const lsh_site sites[2] = {spots[LSH_RED].site, spots[LSH_BLUE].site};
    lsh_tie tie;
    LSH_TRY(lsh_lenses_leash(context, &pair->chain, sites, link ? &tie : NULL, path));
    if (link) {
        *link = (leash_link){spots[LSH_RED].position - courses[LSH_RED].origin,
                             spots[LSH_BLUE].position - courses[LSH_BLUE].origin,
                             tie.points[LSH_RED], tie.points[LSH_BLUE], tie.length};
    }
    return LEASH_OK;
}

leash_status leash_pair_link(const leash_pair *pair, double red, double blue, leash_link *link,
                             leash_error *error) {
    lsh_context context;
    LSH_TRY(lsh_pair_context(pair, error, &context));
    LSH_REQUIRE(&context, link);
    return find_leash(&context, pair, red, blue, link, NULL);
}

leash_status leash_pair_path(const leash_pair *pair, double red, double blue, leash_line **path,
                             leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, path);
    LSH_TRY(lsh_pair_context(pair, error, &context));
    lsh_points points = {0};
    const leash_status status = find_leash(&context, pair, red, blue, NULL, &points);
    return lsh_hand_over(&context, status, &points, path);
}

static size_t vertices_of(const lsh_course *course) {
    const lsh_curve curve = lsh_course_curve(course);
    return lsh_curve_legs(&curve) + !lsh_same_site(curve.low, curve.high);
}

size_t leash_pair_fact(const leash_pair *pair, leash_fact fact) {
    if (!pair) {
        return 0;
    }
    const lsh_shape *shape = &pair->shape;
    const lsh_partition *partition = pair->chain.only.pair.partition;
    const lsh_partition_counts counts =
        partition ? lsh_partition_count(partition) : (lsh_partition_counts){0};
    const size_t red = vertices_of(&shape->courses[LSH_RED]);
    const size_t blue = vertices_of(&shape->courses[LSH_BLUE]);
    const size_t facts[] = {
        [LEASH_RING_VERTICES] = shape->polygon ? shape->polygon->ring.count : red + blue,
        [LEASH_RED_VERTICES] = red,
        [LEASH_BLUE_VERTICES] = blue,
        [LEASH_BLUE_REVERSED] = shape->blue_reversed,
        [LEASH_PARTITION_REGIONS] = counts.regions,
        [LEASH_PARTITION_COST] = counts.cost,
        [LEASH_PARTITION_DECISIONS] = counts.decisions,
        [LEASH_RING_REVERSED] = shape->ring_reversed,
        [LEASH_ISLANDS] = shape->source ? shape->source->holes->shores.count - 1 : 0,
        [LEASH_TRACK] = shape->closed,
        [LEASH_LENSES] = shape->polygon ? 0 : lsh_lens_count(&pair->chain),
        [LEASH_MEETINGS] = shape->polygon ? 0 : shape->meetings.count,
    };
    return (size_t)fact < sizeof facts / sizeof *facts ? facts[fact] : 0;
}

leash_status leash_pair_lenses(const leash_pair *pair,
                               bool (*visit)(void *user, const leash_lens *lens), void *user,
                               leash_error *error) {
    lsh_context context;
    LSH_TRY(lsh_pair_context(pair, error, &context));
    LSH_REQUIRE(&context, visit);
    return lsh_visit_lenses(&context, &pair->chain, visit, user);
}

typedef struct region_visit {
    const leash_pair *pair;
    bool (*visit)(void *user, const leash_region *region);
    void *user;
} region_visit;

static leash_span span_of(const leash_pair *pair, const lsh_region *region, int color) {
    const lsh_track *track = &pair->chain.only.pair.metric.tracks[color];
    return (leash_span){
        lsh_ring_site_position(pair, color, lsh_track_site(track, region->first[color])),
        lsh_ring_site_position(pair, color, lsh_track_site(track, region->last[color]))};
}

static bool pass_region_on(void *user, const lsh_region *region) {
    const region_visit *caller = user;
    const leash_region outside = {region->type, span_of(caller->pair, region, LSH_RED),
                                  span_of(caller->pair, region, LSH_BLUE)};
    return caller->visit(caller->user, &outside);
}

leash_status leash_pair_regions(const leash_pair *pair,
                                bool (*visit)(void *user, const leash_region *region), void *user,
                                leash_error *error) {
    lsh_context context;
    LSH_TRY(lsh_pair_context(pair, error, &context));
    LSH_REQUIRE(&context, visit);
    LSH_TRY(lsh_need_polygon(&context, pair, "the partition's regions"));
    if (!pair->chain.only.pair.partition) {
        return LSH_FAIL(&context, LEASH_UNSUPPORTED, "only the partition method has regions");
    }
    region_visit caller = {pair, visit, user};
    return lsh_partition_visit(&context, pair->chain.only.pair.partition, pass_region_on, &caller);
}
