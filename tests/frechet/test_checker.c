/* The public checker, and the positions that a matching gives, on shapes small enough to work out.
 */
#include <string.h>

#include "frechet/subject.h"
#include "support/data.h"
#include "support/reference.h"
#include "support/testing.h"

/* A channel 2 wide, with a bay 5 deep in red between x = 4 and x = 6. */
static const leash_point red[] = {{0, 1}, {4, 1}, {5, 6}, {6, 1}, {10, 1}};
static const leash_point blue[] = {{0, -1}, {10, -1}};

static leash_status check(const leash_link *links, size_t count, leash_link *longest,
                          leash_error *error) {
    leash_pair *pair = NULL;
    assert_int_equal(leash_pair_from_curves(red, 5, blue, 2, NULL, &pair, NULL), LEASH_OK);
    const leash_status status = leash_pair_check_matching(pair, links, count, longest, error);
    leash_pair_destroy(pair);
    return status;
}

static void finds_the_longest_leash_between_links(void **state) {
    (void)state;
    leash_link longest;
    const leash_link even[] = {{.red = 0, .blue = 0}, {.red = 4, .blue = 1}};
    assert_int_equal(check(even, 2, &longest, NULL), LEASH_OK);
    assert_true(longest.length == 7 && longest.red == 2 && longest.blue == 0.5);
    const leash_link red_first[] = {{.red = 0}, {.red = 3}, {.red = 4, .blue = 1}};
    assert_int_equal(check(red_first, 3, &longest, NULL), LEASH_OK);
    assert_true(longest.length == 12 && longest.red == 2 && longest.blue == 0);
}

static void names_the_faulty_link(void **state) {
    (void)state;
    const struct {
        leash_link links[3];
        size_t count;
        size_t faulty;
        const char *cause;
    } cases[] = {
        {{{.red = 0}}, 0, 0, "none"},
        {{{.red = 1}, {.red = 4, .blue = 1}}, 2, 0, "starts"},
        {{{.red = 0}, {.red = 4, .blue = 0.5}}, 2, 1, "ends"},
        {{{.red = 0}, {.red = 2}, {.red = 1.5}}, 3, 2, "red turns back"},
        {{{.red = 0}, {.blue = 1}, {.red = 4, .blue = 0.5}}, 3, 2, "blue turns back"},
        {{{.red = 0}, {.red = 4.5}}, 2, 1, "not on the red curve"},
        {{{.blue = NAN}}, 1, 0, "not on the blue curve"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        leash_link longest;
        leash_error error;
        assert_int_equal(check(cases[i].links, cases[i].count, &longest, &error),
                         LEASH_BAD_MATCHING);
        assert_int_equal(error.places[0].part, LEASH_PART_MATCHING);
        assert_int_equal(error.places[0].index, cases[i].faulty);
        assert_non_null(strstr(error.message, cases[i].cause));
    }
}

/* No sample is longer than the longest leash, and that leash is a real one. */
static void agrees_with_sampling_on_an_even_walk(void **state) {
    (void)state;
    enum { STEPS = 400 };
    generator random = {9};
    for (size_t round = 0; round < test_rounds(48); round++) {
        const leash_metric metric = (leash_metric)(round % 3);
        subject test = subject_make(shape_random_tidy(round % SHAPE_FAMILIES, 20, &random), metric);
        const test_shape *shape = &test.shape;
        const leash_link ends[] = {{.red = shape->red.from, .blue = shape->blue.from},
                                   {.red = shape->red.to, .blue = shape->blue.to}};
        leash_link longest;
        assert_int_equal(leash_pair_check_matching(test.pair, ends, 2, &longest, NULL), LEASH_OK);
        reference_polygon *reference = reference_create(shape->points, shape->count);
        for (int step = 0; step <= STEPS; step++) {
            const double share = (double)step / STEPS;
            assert_true(reference_between(reference,
                                          shape_position_along(shape, LEASH_PART_RED, share),
                                          shape_position_along(shape, LEASH_PART_BLUE, share),
                                          metric) <= longest.length + test.tolerance);
        }
        assert_near(reference_between(reference, longest.red, longest.blue, metric), longest.length,
                    test.tolerance);
        reference_destroy(reference);
        subject_free(&test);
    }
}

static void positions_follow_a_turned_bank_and_step_over_repeats(void **state) {
    (void)state;
    const leash_point repeated[] = {{0, 1}, {4, 1}, {4, 1}, {4, 1}, {8, 1}};
    const leash_point turned[] = {{8, -1}, {0, -1}};
    const double expected[][2] = {{0, 1}, {1, 0.5}, {3, 0.5}, {4, 0}};
    leash_options options = leash_options_default();
    options.allow_reversal = true;
    leash_pair *pair = NULL;
    leash_matching *matching = NULL;
    assert_int_equal(leash_pair_from_curves(repeated, 5, turned, 2, &options, &pair, NULL),
                     LEASH_OK);
    assert_int_equal(leash_pair_match(pair, &matching, NULL), LEASH_OK);
    leash_pair_destroy(pair);
    assert_int_equal(leash_matching_count(matching), 4);
    for (size_t i = 0; i < 4; i++) {
        const leash_link link = leash_matching_links(matching)[i];
        assert_true(link.red == expected[i][0] && link.blue == expected[i][1] && link.length == 2);
    }
    leash_matching_destroy(matching);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_the_longest_leash_between_links),
        cmocka_unit_test(names_the_faulty_link),
        cmocka_unit_test(agrees_with_sampling_on_an_even_walk),
        cmocka_unit_test(positions_follow_a_turned_bank_and_step_over_repeats),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
