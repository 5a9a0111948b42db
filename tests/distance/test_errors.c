/* Bad input gets its own status, the place of the fault, and a message. */
#include <stdlib.h>
#include <string.h>

#include "distance/checks.h"
#include "support/exact.h"
#include "support/require.h"

static const leash_point square[] = {{0, 0}, {4, 0}, {4, 4}, {0, 4}, {0, 0}};
static const leash_point upper[] = {{0, 1}, {4, 1}, {8, 1}};
static const leash_point lower[] = {{0, 0}, {4, 0}, {8, 0}};

/* The last failure, and something for an out-parameter to hold before it. */
static leash_error error;
static void *const stale = &error;

#define assert_fails(call, expected)                                                               \
    do {                                                                                           \
        memset(&error, 0, sizeof error);                                                           \
        assert_int_equal(call, expected);                                                          \
        assert_int_equal(error.status, expected);                                                  \
        assert_true(strlen(error.message) > 10);                                                   \
    } while (0)

static bool has_place(leash_part part, size_t index) {
    return (error.places[0].part == part && error.places[0].index == index) ||
           (error.places[1].part == part && error.places[1].index == index);
}

static void assert_ring_refused(const leash_point *ring, size_t count, leash_status status) {
    leash_polygon *polygon = stale;
    assert_fails(leash_polygon_create(ring, count, NULL, &polygon, &error), status);
    assert_null(polygon);
    assert_int_equal(leash_polygon_create(ring, count, NULL, &polygon, NULL), status);
}

static void assert_curves_refused(const leash_point *red, size_t red_count, const leash_point *blue,
                                  size_t blue_count, leash_status status) {
    leash_pair *pair = stale;
    assert_fails(leash_pair_from_curves(red, red_count, blue, blue_count, NULL, &pair, &error),
                 status);
    assert_null(pair);
}

/* What leash_pair_create says to two spans on the first `count` points of the square. */
static leash_status try_spans(size_t count, leash_span red, leash_span blue) {
    leash_polygon *polygon = NULL;
    leash_pair *pair = stale;
    assert_int_equal(leash_polygon_create(square, count, NULL, &polygon, NULL), LEASH_OK);
    const leash_status status = leash_pair_create(polygon, red, blue, NULL, &pair, &error);
    assert_true((pair != NULL) == (status == LEASH_OK));
    leash_pair_destroy(pair);
    leash_polygon_destroy(polygon);
    return status;
}

static void too_few_points(void **state) {
    (void)state;
    const leash_point stutter[] = {{0, 0}, {0, 0}, {1, 1}, {1, 1}, {0, 0}};
    for (size_t count = 0; count <= 5; count++) {
        assert_ring_refused(stutter, count, LEASH_TOO_FEW_POINTS);
    }
    assert_curves_refused(upper, 0, lower, 3, LEASH_TOO_FEW_POINTS);
    assert_true(has_place(LEASH_PART_RED, 0));
    assert_curves_refused(upper, 3, lower, 0, LEASH_TOO_FEW_POINTS);
    assert_true(has_place(LEASH_PART_BLUE, 0));
    assert_curves_refused(upper, 1, lower, 1, LEASH_TOO_FEW_POINTS);
}

static void assert_coordinate_refused(double value, leash_status status) {
    for (size_t i = 0; i < 6; i++) {
        leash_point points[3];
        memcpy(points, upper, sizeof points);
        *(i < 3 ? &points[i].x : &points[i - 3].y) = value;
        assert_ring_refused(points, 3, status);
        assert_true(has_place(LEASH_PART_RING, i % 3));
        assert_curves_refused(points, 3, lower, 3, status);
        assert_true(has_place(LEASH_PART_RED, i % 3));
        assert_curves_refused(lower, 3, points, 3, status);
        assert_true(has_place(LEASH_PART_BLUE, i % 3));
    }
}

static void coordinates_that_are_not_finite(void **state) {
    (void)state;
    assert_coordinate_refused(NAN, LEASH_NOT_FINITE);
    assert_coordinate_refused(INFINITY, LEASH_NOT_FINITE);
    assert_coordinate_refused(-INFINITY, LEASH_NOT_FINITE);
}

static void input_past_the_limits(void **state) {
    (void)state;
    for (int sign = -1; sign <= 1; sign += 2) {
        assert_coordinate_refused(sign * nextafter(LEASH_MAX_COORDINATE, INFINITY), LEASH_LIMIT);
        assert_coordinate_refused(sign * nextafter(LEASH_MIN_COORDINATE, 0), LEASH_LIMIT);
    }
    /* The count is refused before a point is read. */
    assert_ring_refused(square, LEASH_MAX_VERTICES + 1, LEASH_LIMIT);
    assert_ring_refused(square, SIZE_MAX, LEASH_LIMIT);
    assert_curves_refused(upper, LEASH_MAX_VERTICES, lower, 3, LEASH_LIMIT);
    assert_curves_refused(upper, 3, lower, SIZE_MAX, LEASH_LIMIT);
    assert_curves_refused(upper, SIZE_MAX, lower, 3, LEASH_LIMIT);
}

static void output_past_the_limit(void **state) {
    (void)state;
    leash_pair *pair = NULL;
    leash_line *line = stale;
    leash_sections *sections = stale;
    assert_int_equal(leash_pair_from_curves(upper, 3, lower, 3, NULL, &pair, NULL), LEASH_OK);
    assert_fails(leash_pair_centerline(pair, 1e-12, &line, &error), LEASH_LIMIT);
    assert_fails(leash_pair_sections(pair, 1e-12, 0, &sections, &error), LEASH_LIMIT);
    assert_fails(leash_pair_sections(pair, 0, LEASH_MAX_SAMPLES + 1, &sections, &error),
                 LEASH_LIMIT);
    assert_null(line);
    assert_null(sections);
    leash_pair_destroy(pair);
}

static void assert_point_on_edge(const test_shape *shape, size_t edge) {
    const leash_point a = shape_point(shape, (double)edge);
    const leash_point b = shape_point(shape, (double)edge + 1);
    const leash_point p = error.point;
    assert_false(same_point(a, b));
    assert_same_length(shape, hypot(p.x - a.x, p.y - a.y) + hypot(p.x - b.x, p.y - b.y),
                       hypot(a.x - b.x, a.y - b.y));
}

/* The edges are in the caller's numbers, whatever points were repeated before them. */
static void assert_edges_clash(const test_shape *shape) {
    leash_point *distinct = must_allocate(shape->count, sizeof *distinct);
    size_t edges[2];
    for (size_t i = 0; i < 2; i++) {
        assert_int_equal(error.places[i].part, LEASH_PART_RING);
        assert_in_range(error.places[i].index, 0, shape->count - 1);
        assert_point_on_edge(shape, error.places[i].index);
        edges[i] = 0;
        for (size_t j = 0; j < error.places[i].index; j++) {
            edges[i] += !same_point(shape->points[j], shape->points[j + 1]);
        }
    }
    const size_t count = exact_distinct_points(shape->points, shape->count, distinct);
    assert_int_not_equal(edges[0], edges[1]);
    assert_true(exact_edges_clash(distinct, count, edges[0], edges[1]));
    free(distinct);
}

/* One vertex of a simple ring is moved onto the boundary or next to it. */
static void a_ring_that_meets_itself_names_both_edges_and_the_point(void **state) {
    (void)state;
    generator random = {1};
    for (size_t round = 0; round < test_rounds(10000); round++) {
        test_shape shape = shape_random(round % SHAPE_FAMILIES, 30, &random);
        leash_point target = shape_point(&shape, shape_random_position(&shape, &random));
        target.x += (double)random_below(&random, 2);
        shape.points[random_below(&random, shape.count)] = target;
        leash_polygon *polygon = NULL;
        const leash_status status =
            leash_polygon_create(shape.points, shape.count, NULL, &polygon, &error);
        assert_int_equal(status == LEASH_OK, exact_is_simple(shape.points, shape.count));
        if (status != LEASH_OK && status != LEASH_TOO_FEW_POINTS) {
            assert_int_equal(status, LEASH_NOT_SIMPLE);
            assert_edges_clash(&shape);
        }
        leash_polygon_destroy(polygon);
        shape_free(&shape);
    }
}

static void curves_that_cross_name_their_own_edges(void **state) {
    (void)state;
    const leash_point diving[] = {{0, 1}, {0, 1}, {4, 1}, {6, -1}, {8, -1}};
    assert_curves_refused(diving, 5, lower, 3, LEASH_NOT_SIMPLE);
    assert_true(has_place(LEASH_PART_RED, 2) && has_place(LEASH_PART_BLUE, 1));
    assert_true(same_point(error.point, (leash_point){5, 0}));
    assert_non_null(strstr(error.message, "(5, 0)"));

    const leash_point hooked[] = {{0, 4}, {-2, 3}, {2, 2}, {8, 4}};
    assert_curves_refused(hooked, 4, lower, 3, LEASH_NOT_SIMPLE);
    assert_true(has_place(LEASH_PART_RED, 1) && has_place(LEASH_PART_START_SEGMENT, 0));

    const leash_point curled[] = {{0, 4}, {6, 2}, {10, 3}, {8, 4}};
    assert_curves_refused(lower, 3, curled, 4, LEASH_NOT_SIMPLE);
    assert_true(has_place(LEASH_PART_BLUE, 1) && has_place(LEASH_PART_END_SEGMENT, 0));
}

static void positions_off_the_ring(void **state) {
    (void)state;
    const leash_span fine = {0, 2};
    const double wrong[] = {-0.25, 4.25, 5, 1e300, NAN, INFINITY, -INFINITY};
    for (size_t count = 4; count <= 5; count++) {
        for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
            assert_fails(try_spans(count, (leash_span){wrong[i], 2}, fine), LEASH_BAD_POSITION);
            assert_fails(try_spans(count, (leash_span){0, wrong[i]}, fine), LEASH_BAD_POSITION);
            assert_fails(try_spans(count, fine, (leash_span){wrong[i], 2}), LEASH_BAD_POSITION);
            assert_fails(try_spans(count, fine, (leash_span){0, wrong[i]}), LEASH_BAD_POSITION);
        }
    }
    /* Only the closed ring has a point number 4. */
    assert_fails(try_spans(4, fine, (leash_span){4, 2}), LEASH_BAD_POSITION);
    assert_int_equal(try_spans(5, fine, (leash_span){4, 2}), LEASH_OK);
}

static void positions_off_their_curves(void **state) {
    (void)state;
    leash_polygon *polygon = NULL;
    leash_pair *pairs[2];
    leash_link link;
    leash_line *path = stale;
    assert_int_equal(leash_polygon_create(square, 4, NULL, &polygon, NULL), LEASH_OK);
    assert_fails(leash_polygon_distance(polygon, 0, 4, NULL, &link.length, &error),
                 LEASH_BAD_POSITION);
    assert_fails(leash_polygon_path(polygon, NAN, 1, NULL, &path, &error), LEASH_BAD_POSITION);
    assert_null(path);
    assert_int_equal(
        leash_pair_create(polygon, (leash_span){0, 1.5}, (leash_span){0, 3}, NULL, pairs, NULL),
        LEASH_OK);
    assert_int_equal(leash_pair_from_curves(upper, 2, lower, 3, NULL, &pairs[1], NULL), LEASH_OK);
    const double wrong[][2] = {{1.75, 0}, {0, 2.5}, {-1, 0}, {0, -1}, {NAN, 0}, {0, NAN}, {0, 9}};
    for (size_t i = 0; i < 2 * sizeof wrong / sizeof *wrong; i++) {
        const double *at = wrong[i / 2];
        path = stale;
        assert_fails(leash_pair_link(pairs[i % 2], at[0], at[1], &link, &error),
                     LEASH_BAD_POSITION);
        assert_fails(leash_pair_path(pairs[i % 2], at[0], at[1], &path, &error),
                     LEASH_BAD_POSITION);
        assert_null(path);
    }
    leash_pair_destroy(pairs[0]);
    leash_pair_destroy(pairs[1]);
    leash_polygon_destroy(polygon);
}

/* Whether a curve covers a position other than at its ends. */
static bool is_inside(const test_shape *shape, leash_part color, double position) {
    const double end = color == LEASH_PART_RED ? shape->red.to : shape->blue.to;
    const double edges = shape_edges_before(shape, color, position);
    return edges > 0 && edges < shape_edges_before(shape, color, end);
}

/* All spans between the square's corners and the middles of its sides. */
static void curves_may_share_only_their_ends(void **state) {
    (void)state;
    for (unsigned ends = 0; ends < 8 * 8 * 8 * 8; ends++) {
        const test_shape shape = {.count = 4,
                                  .red = {0.5 * (ends & 7), 0.5 * (ends >> 3 & 7)},
                                  .blue = {0.5 * (ends >> 6 & 7), 0.5 * (ends >> 9)}};
        bool overlap = is_inside(&shape, LEASH_PART_RED, shape.blue.from) ||
                       is_inside(&shape, LEASH_PART_BLUE, shape.red.from);
        for (int step = 0; step < 16; step++) {
            overlap = overlap || (is_inside(&shape, LEASH_PART_RED, step / 4.0) &&
                                  is_inside(&shape, LEASH_PART_BLUE, step / 4.0));
        }
        assert_int_equal(try_spans(4, shape.red, shape.blue),
                         overlap ? LEASH_CURVES_OVERLAP : LEASH_OK);
    }
}

static void *allocate_nothing(void *user, size_t bytes) {
    (void)user;
    (void)bytes;
    return NULL;
}

static void bad_options(void **state) {
    (void)state;
    leash_options wrong[4];
    for (size_t i = 0; i < 4; i++) {
        wrong[i] = leash_options_default();
    }
    wrong[0].size = 0;
    wrong[1].metric = (leash_metric)3;
    wrong[2].method = (leash_method)2;
    wrong[3].allocator.allocate = allocate_nothing;
    leash_polygon *polygon = NULL;
    leash_polygon *other = NULL;
    leash_pair *pair = NULL;
    leash_line *path = NULL;
    leash_span span = {0, 2};
    assert_int_equal(leash_polygon_create(square, 4, NULL, &polygon, NULL), LEASH_OK);
    for (const leash_options *options = wrong; options < wrong + 4; options++) {
        const leash_status bad = LEASH_BAD_ARGUMENT;
        assert_fails(leash_polygon_create(square, 4, options, &other, &error), bad);
        assert_fails(leash_pair_create(polygon, span, span, options, &pair, &error), bad);
        assert_fails(leash_pair_from_curves(upper, 3, lower, 3, options, &pair, &error), bad);
        assert_fails(leash_polygon_path(polygon, 0, 2, options, &path, &error), bad);
        assert_fails(leash_polygon_distance(polygon, 0, 2, options, &span.to, &error), bad);
        assert_fails(leash_polygon_ends(polygon, options, &span.from, &span.to, &error), bad);
    }
    const leash_options unserved = options_for(LEASH_L2, LEASH_PARTITION);
    assert_fails(leash_pair_create(polygon, span, span, &unserved, &pair, &error),
                 LEASH_UNSUPPORTED);
    assert_fails(leash_pair_from_curves(upper, 3, lower, 3, &unserved, &pair, &error),
                 LEASH_UNSUPPORTED);
    leash_polygon_destroy(polygon);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(too_few_points),
        cmocka_unit_test(coordinates_that_are_not_finite),
        cmocka_unit_test(input_past_the_limits),
        cmocka_unit_test(output_past_the_limit),
        cmocka_unit_test(a_ring_that_meets_itself_names_both_edges_and_the_point),
        cmocka_unit_test(curves_that_cross_name_their_own_edges),
        cmocka_unit_test(positions_off_the_ring),
        cmocka_unit_test(positions_off_their_curves),
        cmocka_unit_test(curves_may_share_only_their_ends),
        cmocka_unit_test(bad_options),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
