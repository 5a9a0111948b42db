/* Closed tracks: their distance, their positions, and what counts as one. */
#include <string.h>

#include "support/holed.h"
#include "support/testing.h"

static leash_status pair_loops(const holed_shape *shape, size_t red, const leash_options *options,
                               leash_pair **pair, leash_error *error) {
    const test_shape loops[2] = {holed_ring(shape, red), holed_ring(shape, 1 - red)};
    return leash_pair_from_loops(loops[0].points, loops[0].count, loops[1].points, loops[1].count,
                                 options, pair, error);
}

static void assert_on_curve(const holed_shape *shape, size_t ring, double position,
                            leash_point point) {
    const test_shape curve = holed_ring(shape, ring);
    assert_true(position >= 0 && position < (double)curve.count);
    assert_near(shape_point(&curve, position).x, point.x, 1e-10);
    assert_near(shape_point(&curve, position).y, point.y, 1e-10);
}

/* The distances are from a separate quadratic program, to nine digits. */
static void loops_have_the_closed_distance(void **state) {
    (void)state;
    static const struct {
        const char *loops;
        double distances[METRICS];
    } cases[] = {
        {"18 38, 13 37, 14 41, 19 44, 18 38 | 44 17, 3 6, 7 89, 10 84, 38 41, 33 64, 44 17",
         {55.0, 46.5725241, 45.0}},
        {"50 65, 50 63, 55 59, 52 68, 51 64, 50 65 | 92 58, 35 24, 3 23, 51 91, 69 65, 92 58",
         {87.0, 61.7170965, 47.0}},
        {"47 60, 59 48, 39 1, 58 18, 70 59, 99 98, 47 60 | 78 76, 71 75, 73 75, 72 70, 74 70, 76 "
         "73, 78 76",
         {102.0, 76.4852927, 69.0}},
        {"50 61, 84 50, 46 98, 14 94, 1 73, 12 13, 82 27, 62 26, 45 44, 18 26, 50 61 | 36 82, 49 "
         "71, 22 81, 51 67, 65 64, 36 82",
         {124.0, 115.294321, 104.117647}},
        {"206 9, 16 200, -160 95, -78 -203, 94 -190, 206 9 | 449 24, 336 394, -94 391, -433 295, "
         "-441 -96, -186 -382, 7 -358, 382 -188, 449 24",
         {514.0, 363.685479, 281.0}},
    };
    generator random = {1};
    for (size_t round = 0; round < 150; round++) {
        const leash_metric metric = (leash_metric)(round % METRICS);
        const leash_options options = options_for(
            metric, round / 15 % 2 && metric != LEASH_L2 ? LEASH_PARTITION : LEASH_WALK);
        holed_shape given = holed_parse(cases[round % 5].loops);
        holed_shape shape = holed_renumbered(&given, &random);
        const size_t red = random_below(&random, 2);
        leash_pair *pair = NULL;
        assert_int_equal(pair_loops(&shape, red, &options, &pair, NULL), LEASH_OK);
        assert_int_equal(leash_pair_fact(pair, LEASH_TRACK), 1);
        const double distance = library_longest(pair).length;
        assert_near(distance, cases[round % 5].distances[metric], 1e-7 * distance);
        leash_matching *matching = NULL;
        leash_link longest;
        assert_int_equal(leash_pair_match(pair, &matching, NULL), LEASH_OK);
        const leash_link *links = leash_matching_links(matching);
        const size_t count = leash_matching_count(matching);
        assert_int_equal(leash_pair_check_matching(pair, links, count, &longest, NULL), LEASH_OK);
        assert_near(longest.length, distance, 1e-10);
        for (size_t i = 0; i < count; i++) {
            assert_on_curve(&shape, red, links[i].red, links[i].red_point);
            assert_on_curve(&shape, 1 - red, links[i].blue, links[i].blue_point);
        }
        leash_matching_destroy(matching);
        leash_pair_destroy(pair);
        holed_free(&given);
        holed_free(&shape);
    }
}

static void the_walk_runs_as_red_is_drawn(void **state) {
    (void)state;
    for (size_t round = 0; round < 4; round++) {
        const bool opposite = round / 2;
        holed_shape shape = holed_parse(opposite ? "0 0, 10 0, 10 10, 0 10 | 5 1, 3 7, 7 7"
                                                 : "0 0, 10 0, 10 10, 0 10 | 5 1, 7 7, 3 7");
        leash_pair *pair = NULL;
        double positions[6];
        assert_int_equal(pair_loops(&shape, round % 2, NULL, &pair, NULL), LEASH_OK);
        assert_int_equal(leash_pair_fact(pair, LEASH_BLUE_REVERSED), opposite);
        assert_int_equal(leash_pair_points(pair, LEASH_PART_RED, NULL, positions, 6),
                         round % 2 ? 4 : 6);
        assert_true(positions[0] == (round % 2 ? 0 : 0.5) && positions[1] == 1 &&
                    positions[2] == 2);
        const double short_by = (round % 2 ? 3 : 0.5) - leash_pair_span(pair, LEASH_PART_RED).to;
        assert_true(short_by > 0 && short_by < 1e-15);
        assert_int_equal(leash_pair_island(pair, 0, NULL, positions, 6), 3);
        assert_true(positions[0] == 0);
        leash_pair_destroy(pair);
        holed_free(&shape);
    }
}

static void loops_that_make_no_track_are_refused(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"0 0, 9 0, 0 9 | 20 0, 21 0, 20 1", "neither closed curve lies inside the other"},
        {"0 0, 9 0, 0 9 | 1 1, 9 2, 1 2", "edge 1 of the red curve crosses edge"},
        {"0 0, 9 0, 0 9 | 1 1, 2 2", "the blue curve: too few points"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        holed_shape shape = holed_parse(cases[i][0]);
        leash_pair *pair = NULL;
        leash_error error;
        assert_int_not_equal(pair_loops(&shape, 0, NULL, &pair, &error), LEASH_OK);
        assert_non_null(strstr(error.message, cases[i][1]));
        assert_int_equal(error.places[0].part, i == 1 ? LEASH_PART_RED : LEASH_PART_BLUE);
        holed_free(&shape);
    }
}

static void an_outer_loop_may_touch_itself(void **state) {
    (void)state;
    holed_shape shape =
        holed_parse("0 0, 10 0, 2 9, 18 9, 10 0, 30 0, 30 30, 0 30 | 20 20, 22 20, 20 22");
    leash_pair *pair = NULL;
    assert_int_equal(pair_loops(&shape, 0, NULL, &pair, NULL), LEASH_OK);
    assert_int_equal(leash_pair_fact(pair, LEASH_BLUE_VERTICES), 4);
    leash_pair_destroy(pair);
    holed_free(&shape);
}

static bool is_track(holed_shape shape) {
    leash_polygon *polygon = holed_polygon(&shape, NULL);
    const bool plainly = leash_polygon_is_track(polygon);
    leash_polygon_destroy(polygon);
    holed_free(&shape);
    return plainly;
}

/* Two circles, of which the outer has radius 1 round the origin. */
static holed_shape vessel(double radius, double offset) {
    enum { POINTS = 200 };
    holed_shape shape = {0};
    for (int inner = 0; inner < 2; inner++) {
        leash_point ring[POINTS];
        for (int i = 0; i < POINTS; i++) {
            const double angle = 8 * atan(1) * i / POINTS;
            const double size = inner ? radius : 1;
            ring[i] = (leash_point){inner * offset + size * cos(angle), size * sin(angle)};
        }
        holed_add(&shape, ring, POINTS);
    }
    return shape;
}

static void only_a_plain_ring_is_a_track(void **state) {
    (void)state;
    assert_true(is_track(vessel(0.9, 0)));
    assert_true(is_track(vessel(0.6, 0.35)));
    assert_true(is_track(vessel(0.33, 0.1)));
    assert_false(is_track(vessel(0.2, 0)));
    assert_true(is_track(
        holed_parse("0 0, 200 0, 200 100, 0 100 | 10 10, 10 90, 190 90, 190 10 | 3 3, 5 3, 3 5")));
    static const char *const others[] = {
        "0 0, 300 0, 300 60, 0 60 | 100 15, 100 45, 200 45, 200 15", /* an island */
        "0 0, 1000 0, 1000 50, 0 50 | 60 5, 940 5, 940 45, 60 45",   /* a long one */
        "0 0, 1000 0, 1000 30, 0 30 | 10 10, 990 10, 990 20, 10 20", /* a median strip */
        "0 0, 200 0, 200 100, 0 100 | 10 10, 10 90, 190 90, 190 0",  /* on the shore */
        "0 0, 200 0, 200 100, 0 100 | 5 5, 5 95, 170 95, 170 5 | 175 5, 175 95, 195 95, 195 5"};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        assert_false(is_track(holed_parse(others[i])));
    }
}

/* Nearly every pair of edges across it ties for the closest. */
static void a_round_track_is_as_wide_as_it_looks(void **state) {
    (void)state;
    holed_shape shape = vessel(0.8, 0);
    const double narrowest[METRICS] = {0.2, 0.2, 0.2 * sqrt(0.5)};
    for (leash_metric metric = 0; (int)metric < METRICS; metric++) {
        const leash_options options = options_for(metric, LEASH_WALK);
        leash_pair *pair = NULL;
        leash_link start;
        assert_int_equal(pair_loops(&shape, 0, &options, &pair, NULL), LEASH_OK);
        assert_int_equal(leash_pair_link(pair, leash_pair_span(pair, LEASH_PART_RED).from,
                                         leash_pair_span(pair, LEASH_PART_BLUE).from, &start, NULL),
                         LEASH_OK);
        assert_near(start.length, narrowest[metric], 1e-4);
        leash_pair_destroy(pair);
    }
    holed_free(&shape);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loops_have_the_closed_distance),
        cmocka_unit_test(the_walk_runs_as_red_is_drawn),
        cmocka_unit_test(loops_that_make_no_track_are_refused),
        cmocka_unit_test(an_outer_loop_may_touch_itself),
        cmocka_unit_test(only_a_plain_ring_is_a_track),
        cmocka_unit_test(a_round_track_is_as_wide_as_it_looks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
