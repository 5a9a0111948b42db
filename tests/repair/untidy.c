#include "repair/untidy.h"

#include "support/library.h"

static void keep_cut(void *user, const leash_cut *cut) {
    attempt *made = user;
    if (made->cut_count < KEPT_CUTS) {
        made->cuts[made->cut_count] = *cut;
    }
    made->cut_count++;
}

static leash_options tidy_options(attempt *made, unsigned tidy) {
    leash_options options = options_for(LEASH_L2, LEASH_WALK);
    options.tidy = tidy;
    options.cuts = (leash_cut_log){keep_cut, made};
    return options;
}

attempt try_curves(points red, points blue, leash_direction direction, unsigned tidy) {
    attempt made = {0};
    leash_options options = tidy_options(&made, tidy);
    options.direction = direction;
    made.status = leash_pair_from_curves(red.at, red.count, blue.at, blue.count, &options,
                                         &made.pair, &made.error);
    return made;
}

attempt try_ring(points ring, unsigned tidy) {
    attempt made = {0};
    const leash_options options = tidy_options(&made, tidy);
    made.status = leash_polygon_create(ring.at, ring.count, &options, &made.polygon, &made.error);
    return made;
}

void attempt_free(attempt *made) {
    leash_pair_destroy(made->pair);
    leash_polygon_destroy(made->polygon);
}

points backward(points line, leash_point *room) {
    for (size_t i = 0; i < line.count; i++) {
        room[i] = line.at[line.count - 1 - i];
    }
    return (points){room, line.count};
}

static leash_link link_between(const leash_pair *pair, double red, double blue) {
    leash_link link;
    assert_int_equal(leash_pair_link(pair, red, blue, &link, NULL), LEASH_OK);
    return link;
}

static void assert_listing_leads_back(const leash_pair *pair, leash_part part) {
    leash_point listed[MOST_POINTS];
    double positions[MOST_POINTS];
    const size_t count = leash_pair_points(pair, part, listed, positions, MOST_POINTS);
    assert_in_range(count, 1, MOST_POINTS);
    const bool red = part == LEASH_PART_RED;
    const double other = leash_pair_span(pair, red ? LEASH_PART_BLUE : LEASH_PART_RED).from;
    for (size_t i = 0; i < count; i++) {
        const leash_point found = red ? link_between(pair, positions[i], other).red_point
                                      : link_between(pair, other, positions[i]).blue_point;
        assert_point(found, listed[i].x, listed[i].y, 1e-9);
    }
}

void assert_consistent(const leash_pair *pair) {
    assert_non_null(pair);
    assert_listing_leads_back(pair, LEASH_PART_RED);
    assert_listing_leads_back(pair, LEASH_PART_BLUE);
    leash_matching *matching = NULL;
    assert_int_equal(leash_pair_match(pair, &matching, NULL), LEASH_OK);
    const leash_link *links = leash_matching_links(matching);
    const size_t count = leash_matching_count(matching);
    for (size_t i = 0; i < count; i++) {
        const leash_link again = link_between(pair, links[i].red, links[i].blue);
        assert_point(again.red_point, links[i].red_point.x, links[i].red_point.y, 1e-9);
        assert_point(again.blue_point, links[i].blue_point.x, links[i].blue_point.y, 1e-9);
    }
    leash_link longest;
    assert_int_equal(leash_pair_check_matching(pair, links, count, &longest, NULL), LEASH_OK);
    assert_near(longest.length, library_longest(pair).length, 1e-9);
    leash_matching_destroy(matching);
}
