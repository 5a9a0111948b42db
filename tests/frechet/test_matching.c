/* The matching is optimal as a whole and on every stretch. */
#include <stdlib.h>

#include "frechet/subject.h"
#include "support/data.h"
#include "support/reference.h"
#include "support/testing.h"

static double longest_of(const leash_link *links, size_t first, size_t last) {
    double longest = 0;
    for (size_t i = first; i <= last; i++) {
        longest = fmax(longest, links[i].length);
    }
    return longest;
}

static leash_matching *checked_matching(const subject *test) {
    leash_matching *matching = NULL;
    assert_int_equal(leash_pair_match(test->pair, &matching, NULL), LEASH_OK);
    const leash_link *links = leash_matching_links(matching);
    const size_t count = leash_matching_count(matching);
    leash_link longest;
    leash_error error;
    if (leash_pair_check_matching(test->pair, links, count, &longest, &error) != LEASH_OK) {
        shape_print(&test->shape);
        fail_msg("%s", error.message);
    }
    assert_near(longest.length, test->distance, test->tolerance);
    assert_near(longest_of(links, 0, count - 1), test->distance, 1e-14 * test->distance);
    assert_true(links[0].red == test->shape.red.from && links[0].blue == test->shape.blue.from);
    assert_true(links[count - 1].red == test->shape.red.to);
    assert_true(links[count - 1].blue == test->shape.blue.to);
    assert_true(leash_matching_is_locally_correct(matching));
    return matching;
}

/* A stretch of a length between 1 and all, spread evenly over the orders of magnitude. */
static void pick_stretch(size_t count, generator *random, size_t *first, size_t *last) {
    const size_t length = (size_t)pow((double)count, random_unit(random));
    *first = random_below(random, count - length + 1);
    *last = *first + length - 1;
}

static void check_against_reference(const subject *test, generator *random) {
    const leash_metric metric = test->options.metric;
    leash_matching *matching = checked_matching(test);
    const leash_link *links = leash_matching_links(matching);
    const size_t count = leash_matching_count(matching);
    reference_polygon *reference = reference_create(test->shape.points, test->shape.count);
    for (int trial = 0; trial < 8; trial++) {
        size_t first = 0;
        size_t last = count - 1;
        if (trial > 0) {
            pick_stretch(count, random, &first, &last);
        }
        const leash_span red = {links[first].red, links[last].red};
        const leash_span blue = {links[first].blue, links[last].blue};
        assert_near(links[last].length, reference_between(reference, red.to, blue.to, metric),
                    test->tolerance);
        if (!reference_confirms(reference, red, blue, metric, longest_of(links, first, last),
                                test->tolerance)) {
            shape_print(&test->shape);
            fail_msg("links %zu to %zu are not optimal in metric %d", first, last, (int)metric);
        }
    }
    reference_destroy(reference);
    leash_matching_destroy(matching);
}

static void stretches_agree_with_the_reference(void **state) {
    (void)state;
    generator random = {5};
    for (size_t round = 0; round < test_rounds(2400); round++) {
        const test_shape shape = shape_random(round % SHAPE_FAMILIES, 40, &random);
        subject test = subject_make(shape, (leash_metric)(round % 3));
        check_against_reference(&test, &random);
        subject_free(&test);
    }
}

static void check_against_search(test_shape shape, leash_metric metric, generator *random) {
    subject test = subject_make(shape, metric);
    leash_matching *matching = checked_matching(&test);
    const leash_link *links = leash_matching_links(matching);
    for (size_t trial = 0; trial < test_rounds(40); trial++) {
        size_t first = 0;
        size_t last = 0;
        pick_stretch(leash_matching_count(matching), random, &first, &last);
        assert_near(longest_of(links, first, last),
                    subject_stretch_distance(&test, links[first], links[last]), test.tolerance);
    }
    leash_matching_destroy(matching);
    subject_free(&test);
}

static void stretches_of_large_shapes_agree_with_the_search(void **state) {
    (void)state;
    generator random = {6};
    for (leash_metric metric = LEASH_L1; metric <= LEASH_LINF; metric++) {
        for (shape_kind kind = 0; kind < SHAPE_KINDS; kind++) {
            check_against_search(shape_make(kind, 2000, 3), metric, &random);
        }
        for (size_t round = 0; round < test_rounds(8); round++) {
            check_against_search(rough_funnel(600, &random), metric, &random);
        }
    }
}

static void stretches_of_real_shores_agree_with_the_search(void **state) {
    (void)state;
    if (!data_folder()) {
        skip();
    }
    const char *const names[] = {"lake_paijanne", "river_mackenzie", "lake_volta", "track_monza"};
    generator random = {7};
    for (size_t i = 0; i < 3 * sizeof names / sizeof *names; i++) {
        check_against_search(data_shape(data_folder(), names[i / 3]), (leash_metric)(i % 3),
                             &random);
    }
}

static leash_matching *match_on_threads(const subject *test, unsigned threads) {
    leash_options options = test->options;
    options.threads = threads;
    leash_polygon *polygon = NULL;
    leash_pair *pair = NULL;
    leash_matching *matching = NULL;
    const test_shape *shape = &test->shape;
    assert_int_equal(leash_polygon_create(shape->points, shape->count, &options, &polygon, NULL),
                     LEASH_OK);
    assert_int_equal(leash_pair_create(polygon, shape->red, shape->blue, &options, &pair, NULL),
                     LEASH_OK);
    assert_int_equal(leash_pair_match(pair, &matching, NULL), LEASH_OK);
    leash_pair_destroy(pair);
    leash_polygon_destroy(polygon);
    return matching;
}

/* A lake with rippled shores and one peak, so that it has no waist far from its ends. */
static test_shape rippled_lake(size_t count, generator *random) {
    leash_point *banks = calloc(2 * count, sizeof *banks);
    assert_non_null(banks);
    for (size_t i = 0; i < 2 * count; i++) {
        const double x = (double)(i % count);
        const double away = 10 + 0.4 * fmin(x, 0.8 * ((double)count - x)) + random_unit(random);
        banks[i] = (leash_point){x, i < count ? away : -away};
    }
    const test_shape shape = shape_from_banks(banks, count, banks + count, count);
    free(banks);
    return shape;
}

/* A river is cut into jobs at waists, and a lake at its peak. */
static void jobs_make_one_matching_on_any_number_of_threads(void **state) {
    (void)state;
    generator random = {8};
    for (int round = 0; round < 4; round++) {
        const leash_metric metric = round % 2 ? LEASH_L1 : LEASH_L2;
        const test_shape shape =
            round < 2 ? shape_make(SHAPE_MEANDER, 20000, 3) : rippled_lake(10000, &random);
        subject test = subject_make(shape_copy(&shape), metric);
        leash_matching *alone = match_on_threads(&test, 1);
        leash_matching *shared = match_on_threads(&test, 3);
        assert_int_equal(leash_matching_count(alone), leash_matching_count(shared));
        assert_memory_equal(leash_matching_links(alone), leash_matching_links(shared),
                            leash_matching_count(alone) * sizeof(leash_link));
        leash_matching_destroy(alone);
        leash_matching_destroy(shared);
        subject_free(&test);
        check_against_search(shape, metric, &random);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stretches_agree_with_the_reference),
        cmocka_unit_test(stretches_of_large_shapes_agree_with_the_search),
        cmocka_unit_test(jobs_make_one_matching_on_any_number_of_threads),
        cmocka_unit_test(stretches_of_real_shores_agree_with_the_search),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
