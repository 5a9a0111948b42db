/* The shapes that people try first, from every first vertex and in both directions. */
#include <stdlib.h>
#include <string.h>

#include "channels.h"
#include "support/data.h"
#include "support/holed.h"
#include "support/testing.h"
#include "verify.h"

/* All that a channel gives. */
typedef struct survey {
    leash_channel *channel;
    leash_line *line;
    leash_sections *sections;
    const leash_measures *measures;
} survey;

static survey survey_of(const test_shape *shape, double spacing) {
    leash_pair *pair = pair_in(shape, LEASH_L2);
    survey made = {0};
    assert_int_equal(leash_channel_create(pair, &made.channel, NULL), LEASH_OK);
    leash_pair_destroy(pair);
    assert_int_equal(leash_channel_centerline(made.channel, 0, &made.line, NULL), LEASH_OK);
    assert_int_equal(leash_channel_sections(made.channel, spacing, 0, &made.sections, NULL),
                     LEASH_OK);
    assert_int_equal(leash_channel_measures(made.channel, &made.measures, NULL), LEASH_OK);
    return made;
}

static void survey_free(survey *made) {
    leash_channel_destroy(made->channel);
    leash_line_destroy(made->line);
    leash_sections_destroy(made->sections);
}

static leash_point end_of(const leash_line *line, int end) {
    return leash_line_points(line)[end == 0 ? 0 : leash_line_count(line) - 1];
}

static void assert_at(leash_point point, leash_point expected, double tolerance) {
    assert_near(point.x, expected.x, tolerance);
    assert_near(point.y, expected.y, tolerance);
}

/* A shape with its own banks. */
static test_shape parsed(const char *text) {
    holed_shape rings = holed_parse(text);
    const test_shape ring = holed_ring(&rings, 0);
    test_shape shape = shape_copy(&ring);
    holed_free(&rings);
    take_own_banks(&shape);
    return shape;
}

static test_shape rounded(double length, double half_width, double half_height) {
    enum { HALF = 33 };
    leash_point points[2 * HALF];
    for (size_t i = 0; i < HALF; i++) {
        const double angle = M_PI * ((double)i / (HALF - 1) - 0.5);
        points[i] = (leash_point){length / 2 + half_width * cos(angle), half_height * sin(angle)};
        points[HALF + i] = (leash_point){-points[i].x, -points[i].y};
    }
    test_shape shape = shape_copy(&(test_shape){points, 2 * HALF, {0, 0}, {0, 0}});
    take_own_banks(&shape);
    return shape;
}

static void assert_same(const survey *first, const survey *other) {
    assert_int_equal(leash_line_count(other->line), leash_line_count(first->line));
    assert_memory_equal(leash_line_points(other->line), leash_line_points(first->line),
                        leash_line_count(first->line) * sizeof(leash_point));
    assert_int_equal(leash_sections_count(other->sections), leash_sections_count(first->sections));
    for (size_t i = 0; i < leash_sections_count(first->sections); i++) {
        assert_near(leash_sections_get(other->sections, i)->link.length,
                    leash_sections_get(first->sections, i)->link.length, 1e-9);
    }
    assert_near(other->measures->mean_width, first->measures->mean_width, 1e-12);
}

static void assert_same_in_every_order(const test_shape *shape, const survey *first) {
    const size_t count = shape->count;
    test_shape other = shape_copy(shape);
    for (size_t order = 0; order < 2 * count; order++) {
        for (size_t i = 0; i < count; i++) {
            other.points[i] = shape->points[(order < count ? order + i : order - i) % count];
        }
        take_own_banks(&other);
        survey again = survey_of(&other, 0);
        assert_same(first, &again);
        survey_free(&again);
    }
    shape_free(&other);
}

static void assert_turns_with_the_map(const test_shape *shape, const survey *first) {
    for (int step = 1; step < 4; step++) {
        const placement where = {0.37 * step, 1, 1000};
        test_shape other = shape_copy(shape);
        place_points(other.points, other.count, where);
        take_own_banks(&other);
        survey again = survey_of(&other, 0);
        leash_point start = end_of(first->line, 0);
        place_points(&start, 1, where);
        assert_near(
            distance_to_path(start, leash_line_points(again.line), leash_line_count(again.line)), 0,
            1e-4);
        assert_near(again.measures->length, first->measures->length, 1e-3);
        assert_near(again.measures->min_width, first->measures->min_width, 1e-4);
        survey_free(&again);
        shape_free(&other);
    }
}

typedef struct expectation {
    leash_point ends[2];
    double least;
    double mean;
    double most;
} expectation;

/* Of a shape whose centreline is straight. Frees the shape. */
static void check(test_shape shape, expectation expected) {
    survey made = survey_of(&shape, 0);
    assert_at(end_of(made.line, 0), expected.ends[0], 1e-4);
    assert_at(end_of(made.line, 1), expected.ends[1], 1e-4);
    assert_near(made.measures->length, path_length(expected.ends, 2), 1e-4);
    assert_near(made.measures->sinuosity, 1, 1e-6);
    assert_near(made.measures->min_width, expected.least,
                expected.least == expected.mean ? 0.005 * expected.mean : 1e-6);
    assert_near(made.measures->mean_width, expected.mean, 0.005 * expected.mean);
    assert_near(made.measures->max_width, expected.most, 0.005 * expected.most);
    assert_null(channel_fault(&shape, LEASH_L2, 30));
    assert_same_in_every_order(&shape, &made);
    assert_turns_with_the_map(&shape, &made);
    survey_free(&made);
    shape_free(&shape);
}

static void lines_run_between_the_middles_of_the_ends(void **state) {
    (void)state;
    const struct {
        const char *ring;
        expectation expected;
    } cases[] = {
        {"0 0, 100 0, 100 10, 0 10", {{{0, 5}, {100, 5}}, 10, 10, 10}},
        {"0 0, 11 0, 11 10, 0 10", {{{0, 5}, {11, 5}}, 10, 10, 10}},
        {"0 0, 3 0, 40 0, 40 4, 40 10, 9 10, 0 10, 0 7", {{{0, 5}, {40, 5}}, 10, 10, 10}},
        {"0 0, 50 0, 60 10, 10 10", {{{5, 5}, {55, 5}}, 10, 10, 10}},
        {"0 0, 50 0, 44 10, 6 10", {{{3, 5}, {47, 5}}, 10, 10, 10}},
        {"0 -2, 100 -10, 100 10, 0 2", {{{0, 0}, {100, 0}}, 4, 12, 20}},
        {"0 0, 60 -5, 60 5", {{{0, 0}, {60, 0}}, 5, 5, 10}},
        {"0 5, 5 0, 55 0, 60 5, 55 10, 5 10", {{{0, 5}, {60, 5}}, 55.0 / 6, 55.0 / 6, 10}},
        {"0 0, 100 0, 100 8, 54 8, 54 30, 46 30, 46 8, 0 8", {{{0, 4}, {100, 4}}, 8, 8, 8}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        check(parsed(cases[i].ring), cases[i].expected);
    }
    const double mean = (400 + 25 * M_PI) / 50;
    check(rounded(40, 5, 5), (expectation){{{-25, 0}, {25, 0}}, mean, mean, 10});
}

static void a_blob_has_a_line_too(void **state) {
    (void)state;
    const char *const rings[] = {"0 0, 10 0, 10 10, 0 10", "0 0, 10 0, 5 12"};
    for (size_t i = 0; i < COUNT_OF(rings); i++) {
        test_shape shape = parsed(rings[i]);
        survey made = survey_of(&shape, 0);
        assert_near(made.measures->length, i == 0 ? 10 : 12, 1e-5);
        assert_near(made.measures->area, i == 0 ? 100 : 60, 1e-9);
        assert_same_in_every_order(&shape, &made);
        survey_free(&made);
        shape_free(&shape);
    }
}

/* The pool is worth more than the short outlet past it. A stub to one side is no outlet. */
static void the_line_goes_on_through_a_pool_into_its_outlet(void **state) {
    (void)state;
    test_shape shape =
        parsed("0 -5, 18 -5, 28 -22, 52 -22, 62 -5, 200 -5, 200 5, 195 5, 195 11, 193 11, 193 5, "
               "62 5, 52 22, 28 22, 18 5, 0 5");
    survey made = survey_of(&shape, 0);
    assert_at(end_of(made.line, 0), (leash_point){0, 0}, 1e-9);
    assert_at(end_of(made.line, 1), (leash_point){200, 0}, 1e-9);
    assert_same_in_every_order(&shape, &made);
    survey_free(&made);
    shape_free(&shape);
}

static void a_short_tapering_outlet_is_an_end(void **state) {
    (void)state;
    test_shape shape = parsed("0 30, 16 26, 28 12, 46 6, 62 14, 72 24, 156 28, 156 38, 72 38, "
                              "62 48, 52 52, 34 50, 18 39, 0 40");
    survey made = survey_of(&shape, 0);
    assert_at(end_of(made.line, 0), (leash_point){0, 35}, 1e-9);
    assert_same_in_every_order(&shape, &made);
    survey_free(&made);
    shape_free(&shape);
}

static void with_no_neck_the_least_width_is_the_mean_or_the_median(void **state) {
    (void)state;
    test_shape shape = parsed("0 0, 40 -5, 60 0, 40 5");
    survey made = survey_of(&shape, 0);
    assert_near(made.measures->median_width, 5, 0.01);
    assert_near(made.measures->min_width,
                fmin(made.measures->mean_width, made.measures->median_width), 0);
    assert_near(made.measures->min_station, 20, 0.1);
    assert_near(made.measures->max_station, 40, 0.7);
    survey_free(&made);
    shape_free(&shape);
}

static void the_first_section_spans_a_flat_end(void **state) {
    (void)state;
    test_shape shape = parsed("0 0, 100 0, 100 10, 0 10");
    for (int shared = 0; shared < 2; shared++) {
        survey made = survey_of(&shape, 10);
        assert_int_equal(leash_sections_count(made.sections), 11);
        for (size_t i = 0; i <= 10; i++) {
            const leash_section *section = leash_sections_get(made.sections, i);
            assert_at(section->link.red_point, (leash_point){10 * (double)i, 0}, 1e-9);
            assert_at(section->link.blue_point, (leash_point){10 * (double)i, 10}, 1e-9);
            assert_near(section->skew + fabs(section->curvature), 0, 1e-9);
        }
        survey_free(&made);
        shape.red = shape.blue = (leash_span){3.5, 1.5};
    }
    shape_free(&shape);
}

static void from_a_corner_the_line_is_in_the_middle_within_a_width(void **state) {
    (void)state;
    test_shape shape = parsed("0 0, 100 0, 100 10, 0 10");
    shape.red = shape.blue = (leash_span){0, 2};
    survey made = survey_of(&shape, 0);
    for (int x = 10; x <= 90; x += 2) {
        assert_near(distance_to_path((leash_point){x, 5}, leash_line_points(made.line),
                                     leash_line_count(made.line)),
                    0, 0.15);
    }
    assert_near(made.measures->median_width, 10, 1e-6);
    survey_free(&made);
    shape_free(&shape);
}

static void skew_shows_a_fan_and_curvature_a_bend(void **state) {
    (void)state;
    test_shape shape = parsed("0 0, 50 0, 60 10, 10 10");
    survey made = survey_of(&shape, 5);
    assert_near(leash_sections_get(made.sections, 0)->skew, 45, 1e-6);
    assert_near(leash_sections_get(made.sections, 2)->skew, 0, 1e-6);
    survey_free(&made);
    shape_free(&shape);

    shape = track_shape(arch, 200, 300);
    made = survey_of(&shape, 1);
    const leash_point *points = leash_line_points(made.line);
    const double turn = (points[1].x - points[0].x) * (points[2].y - points[0].y) -
                        (points[1].y - points[0].y) * (points[2].x - points[0].x);
    assert_near(leash_sections_get(made.sections, 2)->curvature, copysign(1 / 1.5, turn), 0.02);
    survey_free(&made);
    shape_free(&shape);
}

/* Every diameter of the pool is a little longer than the distance. */
static void a_round_pool_bends_a_section_rather_than_fan_them(void **state) {
    (void)state;
    leash_point red[101];
    leash_point blue[COUNT_OF(red)];
    for (size_t i = 0; i < COUNT_OF(red); i++) {
        const double x = 2 * (double)i - 100;
        blue[i] = (leash_point){x, sqrt(fmax(22.6 * 22.6 - x * x, 100))};
        red[i] = (leash_point){x, -blue[i].y};
    }
    test_shape shape = BETWEEN(red, blue);
    leash_pair *pair = pair_in(&shape, LEASH_L2);
    leash_sections *sections = must_sections(pair, 0, 60);
    for (size_t i = 0; i < 60; i++) {
        const leash_section *section = leash_sections_get(sections, i);
        assert_near(section->skew, 0, 1.01);
        assert_int_equal(section->path_count, i == 29 || i == 30 ? 3 : 2);
    }
    assert_null(channel_fault(&shape, LEASH_L2, 62));
    assert_null(channel_fault(&shape, LEASH_L2, 301));
    leash_sections_destroy(sections);
    leash_pair_destroy(pair);
    shape_free(&shape);
}

/* Banks that are graphs over x see each other, so the narrowest neck is their distance. */
static void the_least_width_is_exact_whichever_bank_comes_first(void **state) {
    (void)state;
    for (size_t seed = 0; seed < test_rounds(300); seed++) {
        generator random = {seed};
        leash_point banks[2][40];
        const size_t counts[2] = {3 + random_below(&random, 37), 3 + random_below(&random, 37)};
        for (size_t side = 0; side < 2; side++) {
            for (size_t i = 0; i < counts[side]; i++) {
                const double y = 0.2 + random_unit(&random) * (double)(1 + seed % 5);
                banks[side][i] =
                    (leash_point){30 * (double)i / (double)(counts[side] - 1), side ? y : -y};
            }
        }
        test_shape shapes[2] = {shape_from_banks(banks[0], counts[0], banks[1], counts[1]),
                                shape_from_banks(banks[1], counts[1], banks[0], counts[0])};
        survey made[2] = {survey_of(&shapes[0], 0), survey_of(&shapes[1], 0)};
        GEOSGeometry *lines[2] = {geos_line(banks[0], counts[0]), geos_line(banks[1], counts[1])};
        double least = 0;
        assert_int_equal(GEOSDistance(lines[0], lines[1], &least), 1);
        assert_near(made[0].measures->min_width, least, 1e-9);
        assert_memory_equal(made[0].measures, made[1].measures, sizeof(leash_measures));
        for (int i = 0; i < 2; i++) {
            GEOSGeom_destroy(lines[i]);
            survey_free(&made[i]);
            shape_free(&shapes[i]);
        }
    }
}

static void sections_follow_the_callers_line_either_way(void **state) {
    (void)state;
    test_shape shape = parsed("0 0, 100 0, 100 10, 0 10");
    survey made = survey_of(&shape, 0);
    for (int back = 0; back < 2; back++) {
        const leash_point line[] = {{back ? 120 : -20, 4}, {50, 4}, {50, 4}, {back ? -20 : 120, 4}};
        leash_sections *sections = NULL;
        assert_int_equal(
            leash_channel_sections_along(made.channel, line, 4, 10, 0, &sections, NULL), LEASH_OK);
        assert_int_equal(leash_sections_count(sections), 11);
        assert_int_equal(leash_sections_skipped(sections), 4);
        for (size_t i = 0; i <= 10; i++) {
            const leash_section *section = leash_sections_get(sections, i);
            assert_near(section->station, 20 + 10 * (double)i, 1e-9);
            assert_at(section->link.red_point, (leash_point){10 * (double)(back ? 10 - i : i), 0},
                      1e-9);
            assert_near(section->link.length, 10, 1e-9);
        }
        leash_sections_destroy(sections);
    }
    survey_free(&made);
    shape_free(&shape);
}

static void the_callers_line_chooses_the_ends(void **state) {
    (void)state;
    test_shape shape = parsed("0 0, 100 0, 100 8, 54 8, 54 30, 46 30, 46 8, 0 8");
    leash_polygon *polygon = library_polygon(&shape, NULL);
    const leash_point line[] = {{50, 40}, {50, 4}, {20, 4}};
    leash_span red;
    leash_span blue;
    assert_int_equal(leash_polygon_banks(polygon, line, 3, NULL, &red, &blue, NULL), LEASH_OK);
    assert_memory_equal(((leash_span[]){red, blue}), ((leash_span[]){{5, 7}, {4, 0}}),
                        2 * sizeof red);
    leash_polygon_destroy(polygon);
    shape_free(&shape);
}

static void a_line_that_is_no_use_is_refused(void **state) {
    (void)state;
    const struct {
        leash_point line[2];
        size_t count;
        leash_status status;
        const char *words;
    } cases[] = {
        {{{0, 20}, {9, 20}}, 2, LEASH_BAD_ARGUMENT, "(0, 20)"},
        {{{1, 1}, {NAN, 1}}, 2, LEASH_NOT_FINITE, "vertex 1 of the line"},
        {{{1e200, 1}, {1, 1}}, 2, LEASH_LIMIT, "vertex 0 of the line"},
        {{{1, 1}}, 1, LEASH_TOO_FEW_POINTS, "needs 2"},
    };
    test_shape shape = parsed("0 0, 100 0, 100 10, 0 10");
    leash_polygon *polygon = library_polygon(&shape, NULL);
    survey made = survey_of(&shape, 0);
    leash_sections *sections = NULL;
    leash_error error;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(leash_channel_sections_along(made.channel, cases[i].line, cases[i].count,
                                                      1, 0, &sections, &error),
                         cases[i].status);
        assert_non_null(strstr(error.message, cases[i].words));
        assert_int_equal(leash_polygon_banks(polygon, cases[i].line, cases[i].count, NULL,
                                             &shape.red, &shape.blue, &error),
                         cases[i].status);
        assert_non_null(strstr(error.message, cases[i].words));
    }
    const leash_point point[] = {{1, 1}, {1, 1}};
    assert_int_equal(leash_channel_sections_along(made.channel, point, 2, 1, 0, &sections, NULL),
                     LEASH_TOO_FEW_POINTS);
    assert_int_equal(leash_channel_sections_along(NULL, point, 2, 1, 0, &sections, NULL),
                     LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_channel_measures(made.channel, NULL, NULL), LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_polygon_banks(NULL, NULL, 0, NULL, &shape.red, &shape.blue, NULL),
                     LEASH_BAD_ARGUMENT);
    survey_free(&made);
    leash_polygon_destroy(polygon);
    shape_free(&shape);
}

/* Cells of side 1 whose centres are within a strip along the line at `slope`, as one ring. */
static test_shape pixel_strip(double width, double slope, size_t columns) {
    test_shape shape = {calloc(4 * columns, sizeof(leash_point)), 4 * columns, {0, 0}, {0, 0}};
    const double half = width * hypot(1, slope) / 2;
    for (size_t i = 0; i < 2 * columns; i++) {
        const size_t column = i / 2;
        const double middle = slope * ((double)column + 0.5);
        shape.points[i] = (leash_point){(double)(column + i % 2), round(middle - half)};
        shape.points[4 * columns - 1 - i] = (leash_point){shape.points[i].x, round(middle + half)};
    }
    return shape;
}

static void a_strip_of_pixels_reads_its_true_width(void **state) {
    (void)state;
    for (int width = 4; width <= 16; width *= 2) {
        for (int step = 0; step < 5; step++) {
            test_shape shape = pixel_strip(width, 0.131 + 0.173 * step, 200);
            take_own_banks(&shape);
            survey made = survey_of(&shape, 0);
            assert_near(made.measures->mean_width, width, 0.02 * width);
            assert_near(made.measures->sinuosity, 1, 0.015);
            assert_null(channel_fault(&shape, LEASH_L2, 40));
            survey_free(&made);
            shape_free(&shape);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_run_between_the_middles_of_the_ends),
        cmocka_unit_test(a_blob_has_a_line_too),
        cmocka_unit_test(the_line_goes_on_through_a_pool_into_its_outlet),
        cmocka_unit_test(a_short_tapering_outlet_is_an_end),
        cmocka_unit_test(with_no_neck_the_least_width_is_the_mean_or_the_median),
        cmocka_unit_test(the_first_section_spans_a_flat_end),
        cmocka_unit_test(from_a_corner_the_line_is_in_the_middle_within_a_width),
        cmocka_unit_test(skew_shows_a_fan_and_curvature_a_bend),
        cmocka_unit_test(a_round_pool_bends_a_section_rather_than_fan_them),
        cmocka_unit_test(the_least_width_is_exact_whichever_bank_comes_first),
        cmocka_unit_test(sections_follow_the_callers_line_either_way),
        cmocka_unit_test(the_callers_line_chooses_the_ends),
        cmocka_unit_test(a_line_that_is_no_use_is_refused),
        cmocka_unit_test(a_strip_of_pixels_reads_its_true_width),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
