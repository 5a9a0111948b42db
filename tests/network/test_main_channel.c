/* The main channel against the centreline, and the flow from an inlet or to an outlet. */
#include <string.h>

#include "inspect.h"
#include "support/testing.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

static const char TEE[] = "0 0, 100 0, 100 8, 54 8, 54 40, 46 40, 46 8, 0 8";
static const char RING[] = "0 0, 200 0, 200 100, 0 100 | 10 10, 10 90, 190 90, 190 10";

static double distance_between(const GEOSGeometry *line, leash_point point) {
    GEOSGeometry *own = geos_line(&point, 1);
    double distance = 0;
    assert_int_equal(GEOSDistance(line, own, &distance), 1);
    GEOSGeom_destroy(own);
    return distance;
}

static leash_line *centerline_of(const holed_shape *shape) {
    leash_options options = leash_options_default();
    options.holes = LEASH_HOLES_BRIDGE;
    leash_polygon *polygon = holed_polygon(shape, &options);
    leash_span red;
    leash_span blue;
    leash_pair *pair = NULL;
    leash_line *line = NULL;
    assert_int_equal(leash_polygon_banks(polygon, NULL, 0, &options, &red, &blue, NULL), LEASH_OK);
    assert_int_equal(leash_pair_create(polygon, red, blue, &options, &pair, NULL), LEASH_OK);
    assert_int_equal(leash_pair_centerline(pair, 0, &line, NULL), LEASH_OK);
    leash_pair_destroy(pair);
    leash_polygon_destroy(polygon);
    return line;
}

/* The main reaches have the centreline's two ends and its length, and stay so near to it. */
static void assert_main_is_centerline(holed_shape shape, double tolerance) {
    leash_line *centerline = centerline_of(&shape);
    const leash_point *points = leash_line_points(centerline);
    const leash_point ends[2] = {points[0], points[leash_line_count(centerline) - 1]};
    GEOSGeometry *line = geos_line(points, leash_line_count(centerline));
    leash_network *network = must_network(&shape, with_limits(0, 0));
    double length = 0;
    double to_ends[2] = {INFINITY, INFINITY};
    for (size_t i = 0; i < leash_network_count(network); i++) {
        const leash_reach *reach = leash_network_get(network, i);
        length += reach->main ? reach->measures->length : 0;
        for (size_t j = 0; reach->main && j < reach->point_count; j++) {
            const leash_point point = reach->points[j];
            assert_near(distance_between(line, point), 0, tolerance);
            for (int end = 0; end < 2; end++) {
                to_ends[end] =
                    fmin(to_ends[end], hypot(point.x - ends[end].x, point.y - ends[end].y));
            }
        }
    }
    double expected = 0;
    assert_int_equal(GEOSLength(line, &expected), 1);
    assert_near(length / expected, 1, 0.02);
    assert_near(to_ends[0] + to_ends[1], 0, 1e-6 * expected);
    leash_network_destroy(network);
    GEOSGeom_destroy(line);
    leash_line_destroy(centerline);
    holed_free(&shape);
}

/* Each tolerance is a tenth of the river's width, or less. */
static void main_is_the_channel_that_the_centerline_follows(void **state) {
    (void)state;
    static const char *const rivers[] = {
        "0 0, 500 0, 500 60, 0 60 | 100 10, 100 40, 200 40, 200 10 | 380 38, 384 38, 382 42",
        /* three rocks */
        "0 0, 600 0, 600 60, 0 60 | 90 9, 94 9, 92 5 | 99 50, 95 50, 97 54 | 450 9, 454 9, 452 5",
        /* an island near the end */
        "0 0, 500 0, 500 60, 0 60 | 400 35, 440 30, 470 35, 440 45",
        /* a tributary with an island of its own */
        "0 0, 600 0, 600 60, 330 60, 330 200, 300 200, 300 60, 0 60 | 312 120, 320 120, 316 140",
    };
    for (size_t i = 0; i < COUNT_OF(rivers); i++) {
        assert_main_is_centerline(holed_parse(rivers[i]), 6);
    }
    assert_main_is_centerline(holed_parse(TEE), 0.01);
    for (uint64_t seed = 0; seed < 5; seed++) {
        test_shape ring = shape_make(SHAPE_MEANDER, 400, seed);
        holed_shape shape = {0};
        holed_add(&shape, ring.points, ring.count);
        assert_main_is_centerline(shape, 1);
        shape_free(&ring);
    }
}

/* The tee's nodes are its west end, the junction, the north end and the east end. */
static void water_flows_from_the_inlet_or_else_to_the_outlet(void **state) {
    (void)state;
    const struct {
        network_request request;
        bool main[3];
        size_t downstream[3];
        double distance[3];
    } cases[] = {
        {{7.5, NAN, 0, 0}, {true, false, true}, {1, 2, 3}, {0, 50, 50}},
        {{NAN, 7.5, 0, 0}, {true, false, true}, {0, 1, 1}, {50, 86, 100}},
        {{4.5, 1.5, 0, 0}, {false, true, true}, {0, 1, 3}, {36, 0, 36}},
        {{1.5, 4.5, 0, 0}, {false, true, true}, {0, 2, 1}, {50, 50, 0}},
    };
    holed_shape shape = holed_parse(TEE);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        leash_network *network = must_network(&shape, cases[i].request);
        assert_int_equal(leash_network_count(network), 3);
        for (size_t j = 0; j < 3; j++) {
            const leash_reach *reach = leash_network_get(network, j);
            assert_int_equal(reach->main, cases[i].main[j]);
            assert_int_equal(reach->downstream, cases[i].downstream[j]);
            assert_near(reach->distance, cases[i].distance[j], 0.01);
        }
        leash_network_destroy(network);
    }
    leash_network *network = must_network(&shape, with_limits(0, 0));
    assert_true(leash_network_get(network, 0)->downstream == SIZE_MAX);
    assert_true(isnan(leash_network_get(network, 0)->distance));
    leash_network_destroy(network);
    holed_free(&shape);
}

static void any_two_points_of_the_shore_may_be_the_ends(void **state) {
    (void)state;
    const struct {
        const char *rings;
        network_request request;
    } cases[] = {
        {TEE, {0.2, 0.21, 0, 0}}, /* on one edge */
        {TEE, {0.21, 0.2, 0, 0}},
        {TEE, {1, 1.5, 1000, 0}},
        {RING, {0.5, NAN, 0, 0}}, /* on a track */
        {RING, {NAN, 2, 0, 0}},
        {RING, {0.5, 2.5, 0, 0}},
        {RING, {0.5, 2.5, 0, 1e5}},
        {"0 0, 40 0, 40 10, 0 10 | 20 0, 24 4, 16 4", {0.5, NAN, 0, 0}}, /* at a touch */
        {"0 0, 40 0, 40 10, 0 10 | 20 0, 24 4, 16 4", {2.5, 0.5, 0, 0}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        holed_shape shape = holed_parse(cases[i].rings);
        const char *fault = network_fault(&shape, cases[i].request);
        if (fault) {
            fail_msg("case %zu: %s", i, fault);
        }
        holed_free(&shape);
    }
}

static void bad_ends_are_refused_by_name(void **state) {
    (void)state;
    const struct {
        double from;
        double to;
        const char *words;
    } cases[] = {{-1, 2, "the inlet"},
                 {INFINITY, NAN, "the inlet"},
                 {2, 8.5, "the outlet"},
                 {2.5, 2.5, "one point"},
                 {0, 1e-300, "no water"}};
    holed_shape shape = holed_parse(TEE);
    leash_polygon *polygon = holed_polygon(&shape, NULL);
    leash_network *network = NULL;
    leash_error error;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(leash_network_between(polygon, cases[i].from, cases[i].to, 0, 0, NULL,
                                               &network, &error),
                         LEASH_BAD_POSITION);
        assert_null(network);
        assert_non_null(strstr(error.message, cases[i].words));
    }
    leash_options options = leash_options_default();
    options.metric = (leash_metric)99;
    assert_int_equal(leash_network_between(polygon, 0, 1, 0, 0, &options, &network, NULL),
                     LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_network_between(NULL, 0, 1, 0, 0, NULL, &network, NULL),
                     LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_network_between(polygon, 0, 1, 0, 0, NULL, NULL, NULL),
                     LEASH_BAD_ARGUMENT);
    leash_polygon_destroy(polygon);
    holed_free(&shape);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(main_is_the_channel_that_the_centerline_follows),
        cmocka_unit_test(water_flows_from_the_inlet_or_else_to_the_outlet),
        cmocka_unit_test(any_two_points_of_the_shore_may_be_the_ends),
        cmocka_unit_test(bad_ends_are_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
