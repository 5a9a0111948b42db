/* Spacings, counts, and refusals. */
#include <stdlib.h>
#include <string.h>

#include "channels.h"
#include "support/library.h"
#include "support/testing.h"
#include "verify.h"

static leash_pair *rectangle(double length, double width) {
    const leash_point red[] = {{0, 0}, {length, 0}};
    const leash_point blue[] = {{0, width}, {length, width}};
    const leash_options options = options_for(LEASH_L2, LEASH_WALK);
    leash_pair *pair = NULL;
    assert_int_equal(leash_pair_from_curves(red, 2, blue, 2, &options, &pair, NULL), LEASH_OK);
    return pair;
}

/* Of a rectangle. Destroys the sections. */
static void assert_stations(leash_sections *sections, size_t count, double first, double step) {
    assert_int_equal(leash_sections_count(sections), count);
    for (size_t i = 0; i < count; i++) {
        const leash_section *section = leash_sections_get(sections, i);
        assert_near(section->station, first + (double)i * step, 1e-9 * step);
        assert_near(section->link.red_point.x, section->station, 1e-6 * step);
        assert_near(section->link.blue_point.x, section->station, 1e-6 * step);
    }
    assert_null(leash_sections_get(sections, count));
    leash_sections_destroy(sections);
}

static void stations_follow_the_spacing_or_the_count(void **state) {
    (void)state;
    leash_pair *pair = rectangle(12, 1);
    assert_stations(must_sections(pair, 5, 0), 3, 0, 5);
    assert_stations(must_sections(pair, 0.1, 0), 121, 0, 0.1);
    assert_stations(must_sections(pair, 100, 0), 1, 0, 100);
    assert_stations(must_sections(pair, 0, 1), 1, 6, 12);
    assert_stations(must_sections(pair, 0, 3000), 3000, 0.002, 0.004);
    leash_pair_destroy(pair);
}

static void the_default_spacing_is_a_round_number_near_the_width(void **state) {
    (void)state;
    const struct {
        double length, width, spacing;
    } cases[] = {{1000, 10, 10}, {1000, 7, 5}, {10000, 37, 20}, {10, 100, 0.5}, {1e9, 1, 1e6}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        leash_pair *pair = rectangle(cases[i].length, cases[i].width);
        assert_stations(must_sections(pair, 0, 0), (size_t)(cases[i].length / cases[i].spacing) + 1,
                        0, cases[i].spacing);
        leash_pair_destroy(pair);
    }
}

static void resampling_keeps_both_ends(void **state) {
    (void)state;
    const struct {
        double spacing;
        size_t count;
    } cases[] = {{0, 2}, {5, 4}, {4, 4}, {0.1, 121}, {1e300, 2}};
    leash_pair *pair = rectangle(12, 1);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        leash_line *line = must_centerline(pair, cases[i].spacing);
        const size_t count = cases[i].count;
        assert_int_equal(leash_line_count(line), count);
        for (size_t j = 0; j < count; j++) {
            const double x = j + 1 < count ? (double)j * cases[i].spacing : 12;
            assert_near(leash_line_points(line)[j].x, x, 1e-12);
            assert_near(leash_line_points(line)[j].y, 0.5, 1e-12);
        }
        leash_line_destroy(line);
    }
    leash_pair_destroy(pair);
}

static void two_single_points_have_one_section(void **state) {
    (void)state;
    leash_point square[] = {{0, 0}, {2, 0}, {2, 2}, {0, 2}};
    const test_shape shape = {square, 4, {0, 0}, {2, 2}};
    leash_pair *pair = pair_in(&shape, LEASH_L1);
    leash_sections *sections = must_sections(pair, 1, 0);
    leash_line *line = must_centerline(pair, 1);
    leash_pair_destroy(pair);
    assert_int_equal(leash_sections_count(sections), 1);
    assert_near(leash_sections_get(sections, 0)->link.length, 4, 0);
    assert_int_equal(leash_line_count(line), 2);
    assert_memory_equal(leash_line_points(line), ((leash_point[]){{1, 1}, {1, 1}}),
                        2 * sizeof(leash_point));
    leash_sections_destroy(sections);
    leash_line_destroy(line);
}

typedef struct refusal {
    double spacing;
    size_t count;
    leash_status status;
    const char *words;
} refusal;

static void assert_refused(const leash_pair *pair, refusal expected) {
    leash_error error;
    leash_sections *sections = (leash_sections *)&error;
    assert_int_equal(leash_pair_sections(pair, expected.spacing, expected.count, &sections, &error),
                     expected.status);
    assert_null(sections);
    assert_non_null(strstr(error.message, expected.words));
    if (expected.count == 0) {
        leash_line *line = (leash_line *)&error;
        assert_int_equal(leash_pair_centerline(pair, expected.spacing, &line, &error),
                         expected.status);
        assert_null(line);
        assert_non_null(strstr(error.message, expected.words));
    }
}

static void bad_requests_are_refused(void **state) {
    (void)state;
    const refusal refusals[] = {
        {-1, 0, LEASH_BAD_ARGUMENT, "spacing is -1"},
        {NAN, 0, LEASH_BAD_ARGUMENT, "spacing is nan"},
        {INFINITY, 0, LEASH_BAD_ARGUMENT, "spacing is inf"},
        {1, 5, LEASH_BAD_ARGUMENT, "not both"},
        {0, LEASH_MAX_SAMPLES + 1, LEASH_LIMIT, "limit is 10000000"},
        {1e-6, 0, LEASH_LIMIT, "spacing above 1.21e-06"},
        {1e-12, 0, LEASH_LIMIT, "of length 12"},
        {5e-324, 0, LEASH_LIMIT, "limit is 10000000"},
    };
    leash_pair *pair = rectangle(12, 1);
    for (size_t i = 0; i < COUNT_OF(refusals); i++) {
        assert_refused(pair, refusals[i]);
    }
    assert_refused(NULL, (refusal){1, 0, LEASH_BAD_ARGUMENT, "`pair` is NULL"});
    assert_int_equal(leash_pair_sections(pair, 0, 0, NULL, NULL), LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_pair_centerline(pair, 0, NULL, NULL), LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_sections_count(NULL), 0);
    assert_null(leash_sections_get(NULL, 0));
    leash_pair_destroy(pair);
}

/* Red is one point, from which every leash winds round the whole inner bank. */
static void long_paths_count_toward_the_limit(void **state) {
    (void)state;
    test_shape shape = track_shape(arch, 3000, 3000);
    shape.red = (leash_span){0, 0};
    shape.blue = (leash_span){2999.5, 2900};
    leash_pair *pair = pair_in(&shape, LEASH_L2);
    assert_refused(pair, (refusal){0, 1000000, LEASH_LIMIT, "limit of 50000000 points"});
    leash_pair_destroy(pair);
    shape_free(&shape);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stations_follow_the_spacing_or_the_count),
        cmocka_unit_test(the_default_spacing_is_a_round_number_near_the_width),
        cmocka_unit_test(resampling_keeps_both_ends),
        cmocka_unit_test(two_single_points_have_one_section),
        cmocka_unit_test(bad_requests_are_refused),
        cmocka_unit_test(long_paths_count_toward_the_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
