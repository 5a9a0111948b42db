/* Hard numbers, against rational arithmetic and the bound of docs/accuracy.md. */
#include "reliability/calls.h"
#include "reliability/rational.h"
#include "support/data.h"
#include "support/exact.h"
#include "support/require.h"
#include "support/testing.h"

/* The distance on `shape` is within the bound of the true distance on `model`. */
static void assert_accurate(const test_shape *shape, const test_shape *model, size_t setting) {
    const leash_options options = options_of_setting(setting);
    leash_pair *pair = library_pair(shape, &options);
    const double distance = library_longest(pair).length;
    const double bound = 0x1p-48 * (distance + shape_longest_edge(shape));
    leash_pair_destroy(pair);
    if (!rational_within(model, options.metric, distance, bound) ||
        rational_within(model, options.metric, distance, -bound)) {
        shape_print(model);
        fail_msg("%s by method %d is %.17g, which is more than %g out", metric_name(options.metric),
                 options.method, distance, bound);
    }
}

/* Moves one point of a random shape, whose coordinates are mostly integers under 10000. */
typedef leash_point (*distortion)(leash_point point);

static leash_point as_drawn(leash_point point) {
    return point;
}

static leash_point millimetres_near_1e7(leash_point point) {
    return (leash_point){9999999.5 + 0.001 * point.x, 1e7 - 0.001 * point.y};
}

static leash_point scaled_by_1e100(leash_point point) {
    return (leash_point){1e100 * point.x, 1e100 * point.y};
}

static leash_point scaled_by_1e_minus_100(leash_point point) {
    return (leash_point){1e-100 * point.x, 1e-100 * point.y};
}

static leash_point near_the_largest_coordinate(leash_point point) {
    return (leash_point){LEASH_MAX_COORDINATE * (point.x / 32768),
                         LEASH_MAX_COORDINATE * (point.y / 32768)};
}

static leash_point ulps_above_the_least_coordinate(leash_point point) {
    return (leash_point){LEASH_MIN_COORDINATE + 0x1p-484 * (point.x + 32768),
                         LEASH_MIN_COORDINATE + 0x1p-484 * (point.y + 32768)};
}

static leash_point both_scales_at_once(leash_point point) {
    return (leash_point){1e100 * point.x, 1e-100 * point.y};
}

static leash_point flat_slivers_of_ulps(leash_point point) {
    return (leash_point){0.1 * point.x, 1.5 + 0x1p-52 * point.y};
}

/* Here x + y rounds, and x - y is a few ulps. */
static leash_point diagonal_slivers_of_ulps(leash_point point) {
    const double x = 1.5 + point.x / 100003;
    return (leash_point){x, x + 0x1p-52 * point.y};
}

/* Runs that were collinear now turn either way by an ulp. */
static leash_point nearly_collinear_runs(leash_point point) {
    return (leash_point){0.1 * point.x + 0.7 * point.y, 0.3 * point.y - 0.9 * point.x};
}

/* The whole ring is as good as one line, and whether it is simple is a matter of rounding. */
static leash_point nearly_one_line(leash_point point) {
    return (leash_point){0.7 * point.x, 0.3 * point.x + 1e-15 * point.y};
}

static void distorted_shapes(void **state) {
    const distortion distort = *(const distortion *)*state;
    generator random = {1};
    size_t measured = 0;
    for (size_t round = 0; round < SHAPE_FAMILIES + test_rounds(24); round++) {
        test_shape shape = shape_random(round % SHAPE_FAMILIES, 16, &random);
        for (size_t i = 0; i < shape.count; i++) {
            shape.points[i] = distort(shape.points[i]);
        }
        shape_warp_spans(&shape, 0.7);
        leash_polygon *polygon = NULL;
        const bool accepted =
            leash_polygon_create(shape.points, shape.count, NULL, &polygon, NULL) == LEASH_OK;
        assert_int_equal(accepted, exact_is_simple(shape.points, shape.count));
        for (size_t setting = 0; accepted && setting < SETTINGS; setting++) {
            assert_accurate(&shape, &shape, setting);
            measured++;
        }
        leash_polygon_destroy(polygon);
        shape_free(&shape);
    }
    assert_true(measured > 0);
}

/* A ditch a millimetre wide that zigzags in steps of some hundred metres, and has its widest place
 * in the last few. Its distance is that of those steps alone, however many come before. */
static void a_narrow_neck_at_the_end_of_a_long_perimeter(void **state) {
    (void)state;
    enum { LAST = 6 };
    generator random = {2};
    const size_t count = 100 + test_rounds(20000);
    leash_point *red = must_allocate(count, sizeof *red);
    leash_point *blue = must_allocate(count, sizeof *blue);
    for (size_t i = 0; i < count; i++) {
        const double width = i == count - 3 ? 0.0317 : 0.001;
        blue[i] = (leash_point){100.1 * (double)i, 333.3 * random_unit(&random)};
        red[i] = (leash_point){blue[i].x, blue[i].y + width};
    }
    test_shape ditch = shape_from_banks(red, count, blue, count);
    test_shape neck = shape_from_banks(red + count - LAST, LAST, blue + count - LAST, LAST);
    test_shape spans_on_neck = ditch;
    spans_on_neck.red.from = ditch.red.to - (LAST - 1);
    spans_on_neck.blue.from = ditch.blue.to + (LAST - 1);
    for (size_t setting = 0; setting < SETTINGS; setting++) {
        assert_accurate(&ditch, &neck, setting);
        assert_accurate(&spans_on_neck, &neck, setting);
    }
    shape_free(&neck);
    shape_free(&ditch);
    free(red);
    free(blue);
}

/* The yardstick itself: it tells a distance from a number far nearer than the next double. */
static void rational_decisions_are_sharp(void **state) {
    (void)state;
    leash_point ring[] = {{0, 2}, {6, 2}, {2, 5}, {8, 2}, {10, 2}, {10, 0}, {0, 0}};
    const test_shape shape = {ring, 7, {0, 4}, {6, 5}};
    const double distances[METRICS] = {9, 7, 6};
    for (leash_metric metric = 0; (int)metric < METRICS; metric++) {
        assert_true(rational_within(&shape, metric, distances[metric], 0));
        assert_false(rational_within(&shape, metric, distances[metric], -1e-100));
    }
}

#define distortion_test(distort)                                                                   \
    {                                                                                              \
#distort, distorted_shapes, NULL, NULL, &(distortion) {                                    \
            distort                                                                                \
        }                                                                                          \
    }

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rational_decisions_are_sharp),
        distortion_test(as_drawn),
        distortion_test(millimetres_near_1e7),
        distortion_test(scaled_by_1e100),
        distortion_test(scaled_by_1e_minus_100),
        distortion_test(near_the_largest_coordinate),
        distortion_test(ulps_above_the_least_coordinate),
        distortion_test(both_scales_at_once),
        distortion_test(flat_slivers_of_ulps),
        distortion_test(diagonal_slivers_of_ulps),
        distortion_test(nearly_collinear_runs),
        distortion_test(nearly_one_line),
        cmocka_unit_test(a_narrow_neck_at_the_end_of_a_long_perimeter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
