/* What a pair answers besides the number: decisions, the attaining link, other links, and facts. */
#include "distance/checks.h"

/* `exact` has been asked for its distance, and `fresh` has not. */
static void assert_decides_as(const leash_pair *exact, const leash_pair *fresh, generator *random) {
    const double distance = library_longest(exact).length;
    const double deltas[] = {nextafter(distance, -1),
                             distance,
                             nextafter(distance, INFINITY),
                             2 * distance * random_unit(random),
                             0,
                             -1,
                             INFINITY};
    for (size_t i = 0; i < sizeof deltas / sizeof *deltas; i++) {
        assert_int_equal(library_within(fresh, deltas[i]), distance <= deltas[i]);
        assert_int_equal(library_within(exact, deltas[i]), distance <= deltas[i]);
    }
    assert_near(library_longest(fresh).length, distance, 0);
}

static void within_agrees_with_the_distance_to_the_last_bit(void **state) {
    const leash_method method = *(const leash_method *)*state;
    generator random = {1};
    for (size_t round = 0; round < test_rounds(method == LEASH_WALK ? 2100 : 700); round++) {
        test_shape shape = round % 50 == 0 ? shape_make(round / 50 % SHAPE_KINDS, 1000, round)
                                           : shape_random(round % SHAPE_FAMILIES, 40, &random);
        leash_options options = options_for(round % METRICS, method);
        if (method == LEASH_PARTITION && options.metric == LEASH_L2) {
            options.metric = LEASH_L1;
        }
        leash_pair *exact = library_pair(&shape, &options);
        leash_pair *fresh = library_pair(&shape, &options);
        assert_decides_as(exact, fresh, &random);
        leash_pair_destroy(exact);
        leash_pair_destroy(fresh);
        shape_free(&shape);
    }
}

static void assert_true_link(const test_shape *shape, leash_link link, leash_metric metric) {
    reference_polygon *reference = reference_create(shape->points, shape->count);
    assert_point_at(shape, link.red_point, link.red);
    assert_point_at(shape, link.blue_point, link.blue);
    assert_same_length(shape, link.length,
                       reference_between(reference, link.red, link.blue, metric));
    reference_destroy(reference);
}

static void the_longest_link_attains_the_distance(void **state) {
    (void)state;
    generator random = {2};
    for (size_t round = 0; round < test_rounds(1500); round++) {
        test_shape shape = shape_random(round % SHAPE_FAMILIES, 30, &random);
        const leash_options options = options_for(round % METRICS, LEASH_WALK);
        leash_pair *pair = library_pair(&shape, &options);
        const leash_link longest = library_longest(pair);
        assert_true_link(&shape, longest, options.metric);
        assert_same_length(&shape, longest.length, reference_distance(&shape, options.metric));
        leash_link again;
        assert_int_equal(leash_pair_link(pair, longest.red, longest.blue, &again, NULL), LEASH_OK);
        assert_same_length(&shape, again.length, longest.length);
        leash_pair_destroy(pair);
        shape_free(&shape);
    }
}

static void any_link_has_its_length_and_path(void **state) {
    (void)state;
    generator random = {3};
    for (size_t round = 0; round < test_rounds(1500); round++) {
        test_shape shape = shape_random_tidy(round % SHAPE_FAMILIES, 30, &random);
        const leash_options options = options_for(round % METRICS, LEASH_WALK);
        leash_pair *pair = library_pair(&shape, &options);
        const double red =
            shape_position_along(&shape, LEASH_PART_RED, (double)random_below(&random, 9) / 8);
        const double blue =
            shape_position_along(&shape, LEASH_PART_BLUE, (double)random_below(&random, 9) / 8);
        leash_link link;
        leash_line *path = NULL;
        assert_int_equal(leash_pair_link(pair, red, blue, &link, NULL), LEASH_OK);
        assert_int_equal(leash_pair_path(pair, red, blue, &path, NULL), LEASH_OK);
        leash_pair_destroy(pair);
        assert_true_link(&shape, link, options.metric);
        assert_point_at(&shape, link.red_point, red);
        assert_point_at(&shape, link.blue_point, blue);
        assert_point_at(&shape, leash_line_points(path)[0], red);
        assert_point_at(&shape, leash_line_points(path)[leash_line_count(path) - 1], blue);
        assert_same_length(&shape, line_length(path, options.metric), link.length);
        leash_line_destroy(path);
        shape_free(&shape);
    }
}

static void facts_leave_out_repeated_points(void **state) {
    (void)state;
    const leash_point red[] = {{0, 1}, {0, 1}, {4, 2}, {9, 1}};
    const leash_point blue[] = {{0, 0}, {9, 0}, {9, 0}};
    leash_pair *pair = NULL;
    assert_int_equal(leash_pair_from_curves(red, 4, blue, 3, NULL, &pair, NULL), LEASH_OK);
    assert_near(library_longest(pair).length, 2, 0);
    const size_t expected[] = {5, 3, 2, 0, 0, 0, 0, 0};
    for (size_t fact = 0; fact < sizeof expected / sizeof *expected; fact++) {
        assert_int_equal(leash_pair_fact(pair, (leash_fact)fact), expected[fact]);
    }
    leash_pair_destroy(pair);
}

static void blue_is_turned_round_only_if_allowed_and_needed(void **state) {
    (void)state;
    const leash_point red[] = {{0, 1}, {9, 1}};
    const leash_point blues[2][4] = {{{0, 0}, {2, -3}, {5, 0}, {9, 0}},
                                     {{9, 0}, {5, 0}, {2, -3}, {0, 0}}};
    leash_options options = leash_options_default();
    leash_pair *pair = NULL;
    assert_int_equal(leash_pair_from_curves(red, 2, blues[1], 4, &options, &pair, NULL),
                     LEASH_NOT_SIMPLE);
    options.allow_reversal = true;
    for (size_t reversed = 0; reversed < 2; reversed++) {
        assert_int_equal(leash_pair_from_curves(red, 2, blues[reversed], 4, &options, &pair, NULL),
                         LEASH_OK);
        assert_int_equal(leash_pair_fact(pair, LEASH_BLUE_REVERSED), reversed);
        const leash_link longest = library_longest(pair);
        assert_near(longest.length, 4, 1e-14);
        assert_near(longest.blue, 1 + (double)reversed, 1e-14);
        leash_pair_destroy(pair);
    }
}

static void one_polygon_serves_many_pairs_and_keeps_no_input(void **state) {
    (void)state;
    generator random = {4};
    test_shape shape = shape_make(SHAPE_MAZE, 400, 4);
    test_shape given = shape_copy(&shape);
    leash_polygon *polygon = library_polygon(&given, NULL);
    shape_free(&given);
    for (size_t round = 0; round < test_rounds(90); round++) {
        shape_random_spans(&shape, &random);
        const leash_options options = options_for(round % METRICS, LEASH_WALK);
        leash_pair *pair = NULL;
        assert_int_equal(leash_pair_create(polygon, shape.red, shape.blue, &options, &pair, NULL),
                         LEASH_OK);
        assert_near(library_longest(pair).length, library_distance(&shape, options.metric), 0);
        leash_pair_destroy(pair);
    }
    leash_polygon_destroy(polygon);
    shape_free(&shape);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(within_agrees_with_the_distance_to_the_last_bit,
                                  &(leash_method){LEASH_WALK}),
        cmocka_unit_test_prestate(within_agrees_with_the_distance_to_the_last_bit,
                                  &(leash_method){LEASH_PARTITION}),
        cmocka_unit_test(the_longest_link_attains_the_distance),
        cmocka_unit_test(any_link_has_its_length_and_path),
        cmocka_unit_test(facts_leave_out_repeated_points),
        cmocka_unit_test(blue_is_turned_round_only_if_allowed_and_needed),
        cmocka_unit_test(one_polygon_serves_many_pairs_and_keeps_no_input),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
