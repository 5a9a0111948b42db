/* leash_pair_from_lines: two lines on a polygon, drawn any way and rounded. */
#include <string.h>

#include "repair/untidy.h"
#include "support/library.h"

#define RING POINTS({0, 0}, {50, 0}, {100, 0}, {100, 10}, {50, 16}, {0, 10})
#define LOW POINTS({25, 0}, {50, 0}, {100, 0}, {100, 5})
#define HIGH POINTS({0, 5}, {0, 10}, {50, 16}, {75, 13})

static attempt try_lines(points ring, points red, points blue) {
    attempt made = try_ring(ring, LEASH_REPAIR);
    made.status = leash_pair_from_lines(made.polygon, red.at, red.count, blue.at, blue.count, NULL,
                                        &made.pair, &made.error);
    leash_polygon_destroy(made.polygon);
    made.polygon = NULL;
    return made;
}

/* The last ring has a loop on its first edge, and three more vertices before the lines' ends. */
static void lines_may_run_any_way(void **state) {
    (void)state;
    const points rings[] = {
        RING,
        POINTS({0, 0}, {50, 0}, {100, 0}, {100, 10}, {50, 16}, {0, 10}, {0, 0}),
        POINTS({0, 0}, {1, 0}, {0.5, -1}, {0, 0}, {50, 0}, {100, 0}, {100, 10}, {50, 16}, {0, 10}),
    };
    for (size_t i = 0; i < 12; i++) {
        leash_point room[2][4];
        const bool red_back = i % 2 == 1;
        const bool blue_back = i / 2 % 2 == 1;
        const double more = i / 4 == 2 ? 3 : 0;
        attempt made = try_lines(rings[i / 4], red_back ? backward(LOW, room[0]) : LOW,
                                 blue_back ? backward(HIGH, room[1]) : HIGH);
        assert_consistent(made.pair);
        assert_span(made.pair, LEASH_PART_RED, more + (red_back ? 2.5 : 0.5),
                    more + (red_back ? 0.5 : 2.5), 0);
        assert_span(made.pair, LEASH_PART_BLUE, more + (red_back ? 3.5 : 5.5),
                    more + (red_back ? 5.5 : 3.5), 0);
        assert_near(library_longest(made.pair).length, 35, 5);
        assert_int_equal(leash_pair_fact(made.pair, LEASH_RING_REVERSED), red_back);
        assert_int_equal(leash_pair_fact(made.pair, LEASH_BLUE_REVERSED), red_back != blue_back);
        leash_link link;
        assert_int_equal(leash_pair_link(made.pair, more + 4, more + 4, &link, NULL),
                         LEASH_BAD_POSITION);
        assert_int_equal(leash_pair_link(made.pair, 9, more + 4, &link, NULL), LEASH_BAD_POSITION);
        attempt_free(&made);
    }
}

static void rounded_ends_settle_on_vertices_and_on_each_other(void **state) {
    (void)state;
    attempt made = try_lines(RING, POINTS({0.02, -0.01}, {50, 0.03}, {99.98, 0.02}, {100.01, 5.01}),
                             POINTS({-0.01, 0.01}, {0, 10}, {50.1, 16}, {100, 10}, {99.99, 4.99}));
    assert_span(made.pair, LEASH_PART_RED, 0, 2.501, 1e-12);
    assert_span(made.pair, LEASH_PART_BLUE, 0, 2.501, 1e-12);
    attempt_free(&made);
}

static void a_line_may_be_a_point(void **state) {
    (void)state;
    attempt made = try_lines(RING, POINTS({50, 16}), POINTS({0, 0}, {100, 0}));
    assert_consistent(made.pair);
    assert_int_equal(leash_pair_points(made.pair, LEASH_PART_RED, NULL, NULL, 0), 1);
    assert_int_equal(leash_pair_points(made.pair, LEASH_PART_MATCHING, NULL, NULL, 0), 0);
    assert_int_equal(leash_pair_fact(made.pair, LEASH_BLUE_REVERSED), 0);
    assert_near(library_longest(made.pair).length, 66, 0);
    attempt_free(&made);
}

static void bad_lines_are_refused(void **state) {
    (void)state;
    leash_error error = try_lines(RING, LOW, POINTS({0, 10}, {100, 10})).error;
    assert_true(error.status == LEASH_OFF_BOUNDARY && error.places[0].part == LEASH_PART_BLUE);
    assert_non_null(strstr(error.message, "at (50, 10), after its vertex 0"));
    error = try_lines(RING, POINTS({0, -3}, {50, 0}), HIGH).error;
    assert_non_null(strstr(error.message,
                           "red curve is not on the polygon's boundary at (0, -3), its vertex 0"));

    leash_point room[4];
    assert_int_equal(try_lines(RING, LOW, LOW).status, LEASH_CURVES_OVERLAP);
    error = try_lines(RING, backward(LOW, room), LOW).error;
    assert_non_null(strstr(error.message, "red runs from 2.5 to 0.5 against the ring's order"));

    error = try_lines(RING, LOW, POINTS({0, 10}, {50, 16}, {NAN, 10})).error;
    assert_true(error.status == LEASH_NOT_FINITE && error.places[0].index == 2);
    assert_int_equal(try_lines(RING, POINTS({1e200, 0}), HIGH).status, LEASH_LIMIT);
    assert_int_equal(try_lines(RING, LOW, (points){NULL, 0}).status, LEASH_TOO_FEW_POINTS);
    assert_int_equal(try_lines(RING, LOW, (points){room, LEASH_MAX_VERTICES + 1}).status,
                     LEASH_LIMIT);
    assert_int_equal(try_lines((points){NULL, 0}, LOW, HIGH).status, LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_pair_from_lines(NULL, room, 1, room, 1, NULL, NULL, NULL),
                     LEASH_BAD_ARGUMENT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_may_run_any_way),
        cmocka_unit_test(rounded_ends_settle_on_vertices_and_on_each_other),
        cmocka_unit_test(a_line_may_be_a_point),
        cmocka_unit_test(bad_lines_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
