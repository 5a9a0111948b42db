/* The distance against the quadratic reference and GEOS, on every family of shapes. */
#include <stdlib.h>

#include "distance/checks.h"
#include "support/exact.h"
#include "support/geos.h"

static void compare_families(size_t rounds, size_t most_vertices) {
    generator random = {most_vertices};
    for (size_t round = 0; round < test_rounds(rounds); round++) {
        test_shape shape = shape_random(round % SHAPE_FAMILIES, most_vertices, &random);
        shape_warp_spans(&shape, round % 3 == 0 ? 1.3 : 1);
        assert_as_reference(&shape);
        shape_free(&shape);
    }
}

static void small_polygons(void **state) {
    (void)state;
    compare_families(5000, 14);
}

static void medium_polygons(void **state) {
    (void)state;
    compare_families(1500, 50);
}

/* These are long enough for the walk to skip blocks. */
static void large_polygons(void **state) {
    (void)state;
    compare_families(40, 250);
}

static void shapes_that_break_naive_code(void **state) {
    (void)state;
    generator random = {1};
    for (size_t round = 0; round < test_rounds(14); round++) {
        test_shape shape = shape_make(round % SHAPE_KINDS, 100 + random_below(&random, 300), round);
        assert_as_reference(&shape);
        shape_random_spans(&shape, &random);
        assert_as_reference(&shape);
        shape_free(&shape);
    }
}

static void two_curves_are_closed_by_straight_segments(void **state) {
    (void)state;
    generator random = {2};
    for (size_t round = 0; round < test_rounds(1200); round++) {
        test_shape shape = shape_random(round % SHAPE_FAMILIES, 24, &random);
        const size_t reds = 1 + random_below(&random, shape.count - 1);
        shape.red = (leash_span){0, (double)reds - 1};
        shape.blue = (leash_span){(double)shape.count - 1, (double)reds};
        size_t blues = 0;
        leash_point *blue = shape_curve(&shape, LEASH_PART_BLUE, &blues);
        const leash_options options = options_for(round % METRICS, LEASH_WALK);
        leash_pair *pair = NULL;
        assert_int_equal(
            leash_pair_from_curves(shape.points, reds, blue, blues, &options, &pair, NULL),
            LEASH_OK);

        /* A curve that runs all the way round has no span, so the reference can't be asked. */
        const leash_link longest = library_longest(pair);
        const leash_point round_trips[] = {shape.points[reds - 1], blue[blues - 1]};
        if (!(same_point(round_trips[0], shape.points[0]) && reds > 3) &&
            !(same_point(round_trips[1], blue[0]) && blues > 3)) {
            assert_same_length(&shape, longest.length, reference_distance(&shape, options.metric));
        }
        assert_point_at(&shape, longest.red_point, longest.red);
        assert_point_at(&shape, longest.blue_point, shape.blue.from - longest.blue);
        leash_pair_destroy(pair);
        free(blue);
        shape_free(&shape);
    }
}

/* One curve is the whole ring and the other is the point where it starts and ends. */
static void a_curve_may_run_all_the_way_round(void **state) {
    (void)state;
    const leash_point loop[] = {{0, 0}, {3, 0}, {3, 4}, {0, 4}, {0, 0}};
    const double expected[METRICS] = {7, 5, 4};
    for (leash_metric metric = 0; (int)metric < METRICS; metric++) {
        const leash_options options = options_for(metric, LEASH_WALK);
        for (size_t reds = 1; reds <= 5; reds += 4) {
            leash_pair *pair = NULL;
            assert_int_equal(
                leash_pair_from_curves(loop, reds, loop, 6 - reds, &options, &pair, NULL),
                LEASH_OK);
            assert_near(library_longest(pair).length, expected[metric], 1e-14);
            leash_pair_destroy(pair);
        }
    }
}

/* In a convex polygon the leash is straight. GEOS's discrete distance is then never less, and
 * exceeds the true one by no more than the spacing of its samples. */
static void geos_comes_down_toward_l2_on_convex_polygons(void **state) {
    (void)state;
    generator random = {3};
    for (size_t round = 0; round < test_rounds(30); round++) {
        test_shape shape = shape_random_tidy(FAMILY_CONVEX, 12, &random);
        while (shape.red.from == shape.red.to || shape.blue.from == shape.blue.to) {
            shape_random_spans(&shape, &random);
        }
        const double distance = library_distance(&shape, LEASH_L2);
        GEOSGeometry *red = geos_curve(&shape, LEASH_PART_RED);
        GEOSGeometry *blue = geos_curve(&shape, LEASH_PART_BLUE);
        for (int samples = 1; samples <= 64; samples *= 4) {
            const double spacing = shape_longest_edge(&shape) / samples;
            double discrete = 0;
            assert_int_equal(GEOSFrechetDistanceDensify(red, blue, 1.0 / samples, &discrete), 1);
            assert_near(discrete, distance + spacing / 2, spacing / 2 + 1e-9);
        }
        GEOSGeom_destroy(red);
        GEOSGeom_destroy(blue);
        shape_free(&shape);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_polygons),
        cmocka_unit_test(medium_polygons),
        cmocka_unit_test(large_polygons),
        cmocka_unit_test(shapes_that_break_naive_code),
        cmocka_unit_test(two_curves_are_closed_by_straight_segments),
        cmocka_unit_test(a_curve_may_run_all_the_way_round),
        cmocka_unit_test(geos_comes_down_toward_l2_on_convex_polygons),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
