/* Street plans whose nodes are known: slanting crossroads, rounded kerbs and a ring road. */
#include <stdio.h>

#include "inspect.h"
#include "support/testing.h"

static const double DEGREE = 3.14159265358979323846 / 180;

static double distance_between(leash_point from, leash_point to) {
    return hypot(to.x - from.x, to.y - from.y);
}

static leash_point turned(leash_point point, double angle) {
    return (leash_point){point.x * cos(angle) - point.y * sin(angle),
                         point.x * sin(angle) + point.y * cos(angle)};
}

/* All reaches are straight and have one node, near a point. Returns their length. */
static double assert_star(const holed_shape *shape, size_t reaches, leash_point node,
                          double tolerance) {
    leash_network *network = must_network(shape, with_limits(0, 0));
    assert_int_equal(leash_network_count(network), reaches);
    double length = 0;
    for (size_t i = 0; i < reaches; i++) {
        const leash_reach *reach = leash_network_get(network, i);
        assert_near(fmin(distance_between(reach->points[0], node),
                         distance_between(reach->points[reach->point_count - 1], node)),
                    0, tolerance);
        assert_near(reach->measures->sinuosity, 1, 1e-3);
        length += reach->measures->length;
    }
    assert_null(network_fault(shape, with_limits(0, 0)));
    leash_network_destroy(network);
    return length;
}

/* Two roads of 400 by 10 that cross in the origin. */
static holed_shape crossroads(double angle, double turn) {
    leash_point ring[12];
    for (size_t arm = 0; arm < 4; arm++) {
        const double heading = turn + (arm < 2 ? 0 : 180 * DEGREE) + (arm % 2 == 1 ? angle : 0);
        const double gap = arm % 2 == 0 ? angle : 180 * DEGREE - angle;
        ring[3 * arm] = turned((leash_point){200, -5}, heading);
        ring[3 * arm + 1] = turned((leash_point){200, 5}, heading);
        ring[3 * arm + 2] = turned((leash_point){5 / tan(gap / 2), 5}, heading);
    }
    holed_shape shape = {0};
    holed_add(&shape, ring, 12);
    return shape;
}

static void roads_that_cross_at_20_to_90_degrees_have_one_node(void **state) {
    (void)state;
    for (int angle = 20; angle <= 90; angle += 5) {
        for (int turn = 0; turn < 180; turn += 37) {
            holed_shape shape = crossroads(angle * DEGREE, turn * DEGREE);
            assert_near(assert_star(&shape, 4, (leash_point){0, 0}, 0.1), 800, 0.1);
            holed_free(&shape);
        }
    }
}

/* A road of 200 by 10 along the x axis, and a street of 6 that goes north to y = 40. */
static holed_shape tee_with_kerbs(double radius) {
    enum { STEPS = 8 };
    leash_point ring[6 + 2 * (STEPS + 1)] = {{-100, 5}, {-100, -5}, {100, -5}, {100, 5}};
    const size_t last = sizeof ring / sizeof *ring - 1;
    for (size_t i = 0; i <= STEPS; i++) {
        const double angle = 90 * DEGREE * (double)i / STEPS;
        ring[4 + i] = (leash_point){3 + radius * (1 - sin(angle)), 5 + radius * (1 - cos(angle))};
        ring[last - i] = (leash_point){-ring[4 + i].x, ring[4 + i].y};
    }
    ring[5 + STEPS] = (leash_point){3, 40};
    ring[6 + STEPS] = (leash_point){-3, 40};
    holed_shape shape = {0};
    holed_add(&shape, ring, last + 1);
    return shape;
}

static void a_rounded_kerb_neither_hides_a_street_nor_dents_the_road(void **state) {
    (void)state;
    for (int radius = 1; radius <= 12; radius++) {
        holed_shape shape = tee_with_kerbs(radius);
        assert_near(assert_star(&shape, 3, (leash_point){0, 0}, 0.1), 240, 0.1);
        holed_free(&shape);
    }
}

/* All the reach's sections are in order, and square across a road of 10 but for those in a corner.
 */
static void assert_cut_all_along(const leash_network *network, size_t reach) {
    leash_sections *sections = NULL;
    assert_int_equal(leash_network_sections(network, reach, 2, 0, &sections, NULL), LEASH_OK);
    assert_int_equal(leash_sections_skipped(sections), 0);
    assert_near((double)leash_sections_count(sections),
                leash_network_get(network, reach)->measures->length / 2, 1);
    for (size_t i = 0; i < leash_sections_count(sections); i++) {
        const leash_section *section = leash_sections_get(sections, i);
        const leash_point red = section->link.red_point;
        const bool in_corner = fabs(red.x - 100) > 75 && fabs(red.y - 50) > 25;
        assert_near(section->station, 2 * (double)i, 1e-9);
        assert_near(section->link.length, in_corner ? 14 : 10, in_corner ? 4.01 : 0.01);
    }
    leash_sections_destroy(sections);
}

/* The loop is cut somewhere to be drawn, and one of its reaches goes on across that cut. */
static void a_ring_road_is_parted_only_by_its_side_streets(void **state) {
    (void)state;
    static const char *const streets[] = {
        "0 0, 60 0, 60 -40, 66 -40, 66 0, 200 0, 200 100, 0 100",
        "0 0, 60 0, 60 -40, 66 -40, 66 0, 200 0, 200 100, 146 100, 146 140, 140 140, 140 100, "
        "0 100",
        "0 0, 60 0, 60 -40, 66 -40, 66 0, 200 0, 200 47, 240 47, 240 53, 200 53, 200 100, "
        "146 100, 146 140, 140 140, 140 100, 0 100"};
    for (size_t i = 0; i < sizeof streets / sizeof *streets; i++) {
        char text[300];
        snprintf(text, sizeof text, "%s | 10 10, 10 90, 190 90, 190 10", streets[i]);
        holed_shape shape = holed_parse(text);
        leash_network *network = must_network(&shape, with_limits(0, 0));
        assert_int_equal(leash_network_count(network), 2 * (i + 1));
        double round = 0;
        for (size_t j = 0; j < leash_network_count(network); j++) {
            const leash_reach *reach = leash_network_get(network, j);
            if (reach->measures->median_width > 8) {
                assert_near(reach->measures->median_width, 10, 0.01);
                assert_cut_all_along(network, j);
                round += reach->measures->length;
            } else {
                assert_near(reach->measures->length, 45, 0.01);
            }
        }
        assert_near(round, 550, 10);
        assert_null(network_fault(&shape, with_limits(0, 0)));
        leash_network_destroy(network);
        holed_free(&shape);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(roads_that_cross_at_20_to_90_degrees_have_one_node),
        cmocka_unit_test(a_rounded_kerb_neither_hides_a_street_nor_dents_the_road),
        cmocka_unit_test(a_ring_road_is_parted_only_by_its_side_streets),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
