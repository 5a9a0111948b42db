/* The public checker. It reads the links, and has the pair measure the strides between them. */
#include "api/pair.h"

typedef struct checker {
    const lsh_context *context;
    const leash_pair *pair;
    lsh_metric metric;
    lsh_spot at[2]; /* where the walkers have got to */
    lsh_tie longest;
} checker;

static leash_status refuse(const checker *check, size_t index, const char *fault) {
    lsh_describe(check->context, LEASH_BAD_MATCHING, "link %zu of the matching: %s", index, fault);
    lsh_locate(check->context, (leash_place){LEASH_PART_MATCHING, index}, (leash_point){NAN, NAN});
    return LEASH_BAD_MATCHING;
}

static leash_status read_link(const checker *check, const leash_link *links, size_t index,
                              lsh_spot spots[2]) {
    leash_error cause;
    const lsh_context inner = {check->context->options, &cause};
    const lsh_course *courses = check->pair->shape.courses;
    if (lsh_read_curve_position(&inner, courses, LSH_RED, links[index].red, &spots[LSH_RED]) ||
        lsh_read_curve_position(&inner, courses, LSH_BLUE, links[index].blue, &spots[LSH_BLUE])) {
        return refuse(check, index, cause.message);
    }
    return LEASH_OK;
}

static bool is_at_end(const checker *check, bool last) {
    const lsh_course *courses = check->pair->shape.courses;
    return lsh_same_site(check->at[0].site, courses[0].ends[last == courses[0].forward].site) &&
           lsh_same_site(check->at[1].site, courses[1].ends[last == courses[1].forward].site);
}

static bool comes_before(const lsh_course *course, lsh_spot a, lsh_spot b) {
    return course->forward ? lsh_spot_before(course->map, a, b)
                           : lsh_spot_before(course->map, b, a);
}

static void stride_to(checker *check, const lsh_spot to[2]) {
    const leash_pair *pair = check->pair;
    lsh_site sites[2][2];
    for (int color = 0; color < 2; color++) {
        sites[0][color] =
            lsh_site_on_ring(&pair->shape, &pair->chain.only, color, check->at[color].site);
        sites[1][color] = lsh_site_on_ring(&pair->shape, &pair->chain.only, color, to[color].site);
        check->at[color] = to[color];
    }
    lsh_pair_stride(&pair->chain.only.pair, &check->metric, sites[0], sites[1], &check->longest);
}

/* A walker's spot at a position that is on his way to another but for rounding. */
static lsh_spot spot_on_way(const checker *check, int color, double position, lsh_spot to) {
    const lsh_course *courses = check->pair->shape.courses;
    lsh_spot spot;
    if (lsh_read_curve_position(&(lsh_context){0}, courses, color, position, &spot) ||
        comes_before(&courses[color], spot, check->at[color])) {
        return check->at[color];
    }
    return comes_before(&courses[color], to, spot) ? to : spot;
}

/* Motion is linear in the positions, so a walker waits while his pass the repeats of a vertex. From
 * one whole position of either to the next, it is linear on the ring too. */
static void stride_through_repeats(checker *check, const lsh_spot to[2]) {
    const lsh_course *courses = check->pair->shape.courses;
    const double from[2] = {check->at[0].position, check->at[1].position};
    double passed[2] = {from[0], from[1]};
    for (;;) {
        double next[2];
        double ways[2];
        double shares[2];
        for (int color = 0; color < 2; color++) {
            const lsh_course *course = &courses[color];
            next[color] = lsh_next_position(course, passed[color], to[color].position);
            ways[color] = lsh_positions_apart(course, from[color], to[color].position);
            shares[color] =
                next[color] == to[color].position
                    ? INFINITY
                    : lsh_positions_apart(course, from[color], next[color]) / ways[color];
        }
        const int first = shares[1] < shares[0];
        if (shares[first] == INFINITY) {
            return;
        }
        passed[first] = next[first];
        next[!first] =
            lsh_position_after(&courses[!first], from[!first], shares[first] * ways[!first]);
        stride_to(check, (lsh_spot[]){spot_on_way(check, 0, next[0], to[0]),
                                      spot_on_way(check, 1, next[1], to[1])});
    }
}

static leash_status check_links(checker *check, const leash_link *links, size_t count) {
    const lsh_course *courses = check->pair->shape.courses;
    const lsh_map *red = courses[LSH_RED].map;
    const lsh_map *blue = courses[LSH_BLUE].map;
    const bool repeats =
        !red->cut && !blue->cut && red->given + blue->given > red->count + blue->count;
    LSH_TRY(read_link(check, links, 0, check->at));
    if (!is_at_end(check, false)) {
        return refuse(check, 0, "it isn't at the curves' starts");
    }
    for (size_t i = 0; i < count; i++) {
        lsh_spot to[2];
        LSH_TRY(lsh_tick(check->context, "checking the matching", i, count));
        LSH_TRY(read_link(check, links, i, to));
        for (int color = 0; color < 2; color++) {
            if (comes_before(&courses[color], to[color], check->at[color])) {
                return refuse(check, i, color == LSH_RED ? "red turns back" : "blue turns back");
            }
        }
        if (repeats) {
            stride_through_repeats(check, to);
        }
        stride_to(check, to);
    }
    return is_at_end(check, true)
               ? LEASH_OK
               : refuse(check, count - 1, "it is the last, but isn't at the curves' ends");
}

leash_status leash_pair_check_matching(const leash_pair *pair, const leash_link *links,
                                       size_t count, leash_link *longest, leash_error *error) {
    lsh_context context;
    LSH_TRY(lsh_pair_context(pair, error, &context));
    LSH_REQUIRE(&context, longest);
    LSH_TRY(lsh_need_polygon(&context, pair, "a check of a matching"));
    checker check = {.context = &context, .pair = pair, .longest = {.length = -1}};
    if (count == 0) {
        return refuse(&check, 0, "there is none");
    }
    LSH_REQUIRE(&context, links);
    LSH_TRY(lsh_metric_open(&context, &pair->chain.only.pair.metric, &check.metric));
    leash_status status = check_links(&check, links, count);
    if (status == LEASH_OK) {
        status = lsh_metric_check(&context, &check.metric);
    }
    lsh_metric_close(&context, &check.metric);
    if (status == LEASH_OK) {
        const lsh_tie *tie = &check.longest;
        *longest = (leash_link){lsh_ring_site_position(pair, LSH_RED, tie->sites[LSH_RED]),
                                lsh_ring_site_position(pair, LSH_BLUE, tie->sites[LSH_BLUE]),
                                tie->points[LSH_RED], tie->points[LSH_BLUE], tie->length};
    }
    return status;
}
