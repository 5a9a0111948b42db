/* What a polygon answers alone: distances and paths between boundary points, the nearest boundary
 * point, and its two ends. */
#include "distance/checks.h"
#include "support/geos.h"

/* A random shape, as the library and the reference each hold it. */
typedef struct subject {
    test_shape shape;
    leash_polygon *polygon;
    reference_polygon *reference;
} subject;

static void on_random_polygons(size_t rounds, void (*check)(const subject *, generator *)) {
    generator random = {rounds};
    for (size_t round = 0; round < test_rounds(rounds); round++) {
        subject both = {.shape = round % 50 == 0
                                     ? shape_make(round / 50 % SHAPE_KINDS, 120, round)
                                     : shape_random(round % SHAPE_FAMILIES, 40, &random)};
        both.polygon = library_polygon(&both.shape, NULL);
        both.reference = reference_create(both.shape.points, both.shape.count);
        check(&both, &random);
        reference_destroy(both.reference);
        leash_polygon_destroy(both.polygon);
        shape_free(&both.shape);
    }
}

/* A path between the right points and of the least length in all three metrics. */
static void check_distances_and_paths(const subject *both, generator *random) {
    const test_shape *shape = &both->shape;
    for (int query = 0; query < 10; query++) {
        const double from = shape_random_position(shape, random);
        const double to = shape_random_position(shape, random);
        leash_line *path = NULL;
        assert_int_equal(leash_polygon_path(both->polygon, from, to, NULL, &path, NULL), LEASH_OK);
        assert_point_at(shape, leash_line_points(path)[0], from);
        assert_point_at(shape, leash_line_points(path)[leash_line_count(path) - 1], to);
        for (leash_metric metric = 0; (int)metric < METRICS; metric++) {
            const leash_options options = options_for(metric, LEASH_WALK);
            const double expected = reference_between(both->reference, from, to, metric);
            double distance = 0;
            assert_int_equal(
                leash_polygon_distance(both->polygon, from, to, &options, &distance, NULL),
                LEASH_OK);
            assert_same_length(shape, distance, expected);
            assert_same_length(shape, line_length(path, metric), expected);
        }
        leash_line_destroy(path);
    }
}

static void distances_and_paths_are_the_shortest(void **state) {
    (void)state;
    on_random_polygons(1500, check_distances_and_paths);
}

/* Between vertices, so that no end is rounded to just outside. */
static void check_path_is_inside(const subject *both, generator *random) {
    const double from = floor(shape_random_position(&both->shape, random));
    const double to = floor(shape_random_position(&both->shape, random));
    leash_line *path = NULL;
    assert_int_equal(leash_polygon_path(both->polygon, from, to, NULL, &path, NULL), LEASH_OK);
    GEOSGeometry *area = geos_polygon(both->shape.points, both->shape.count);
    GEOSGeometry *line = geos_line(leash_line_points(path),
                                   line_length(path, LEASH_L1) > 0 ? leash_line_count(path) : 1);
    assert_int_equal(GEOSCovers(area, line), 1);
    GEOSGeom_destroy(line);
    GEOSGeom_destroy(area);
    leash_line_destroy(path);
}

static void paths_stay_inside(void **state) {
    (void)state;
    on_random_polygons(1000, check_path_is_inside);
}

static void check_snap(const subject *both, generator *random) {
    const test_shape *shape = &both->shape;
    const double reach = shape_longest_edge(shape) * (double)random_below(random, 3);
    leash_point point = shape_point(shape, shape_random_position(shape, random));
    point.x += reach * (random_unit(random) - 0.5);
    point.y += reach * (random_unit(random) - 0.5);
    double position = 0;
    assert_int_equal(leash_polygon_snap(both->polygon, point, &position, NULL), LEASH_OK);
    assert_true(position >= 0 && position < (double)shape->count);

    GEOSGeometry *area = geos_polygon(shape->points, shape->count);
    GEOSGeometry *dot = geos_line(&point, 1);
    double expected = 0;
    assert_int_equal(GEOSDistance(GEOSGetExteriorRing(area), dot, &expected), 1);
    const leash_point nearest = shape_point(shape, position);
    assert_same_length(shape, hypot(nearest.x - point.x, nearest.y - point.y), expected);
    GEOSGeom_destroy(dot);
    GEOSGeom_destroy(area);
}

static void snapping_finds_the_nearest_boundary_point(void **state) {
    (void)state;
    on_random_polygons(1100, check_snap);
}

static void check_ends(const subject *both, generator *random) {
    const test_shape *shape = &both->shape;
    const leash_options options =
        options_for((leash_metric)random_below(random, METRICS), LEASH_WALK);
    double from = 0;
    double to = 0;
    assert_int_equal(leash_polygon_ends(both->polygon, &options, &from, &to, NULL), LEASH_OK);
    assert_true(from < to && from == floor(from) && to == floor(to));
    double longest = 0;
    for (size_t i = 0; i < shape->count; i++) {
        for (size_t j = 0; j < i; j++) {
            longest =
                fmax(longest, reference_between(both->reference, (double)i, (double)j, LEASH_L2));
        }
    }
    assert_same_length(shape, reference_between(both->reference, from, to, LEASH_L2), longest);
}

static void the_ends_are_farthest_apart(void **state) {
    (void)state;
    on_random_polygons(500, check_ends);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(distances_and_paths_are_the_shortest),
        cmocka_unit_test(paths_stay_inside),
        cmocka_unit_test(snapping_finds_the_nearest_boundary_point),
        cmocka_unit_test(the_ends_are_farthest_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
