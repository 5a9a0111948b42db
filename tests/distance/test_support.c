/* The other tests lean on the generators and the reference, so these are checked first: against
 * GEOS, against values worked out on paper, and against a visibility graph. */
#include <stdlib.h>

#include "support/data.h"
#include "support/exact.h"
#include "support/geos.h"
#include "support/reference.h"
#include "support/require.h"
#include "support/testing.h"

static void large_shapes_are_simple(void **state) {
    (void)state;
    const size_t sizes[] = {16, 20, 36, 100, 1000, 4000};
    for (shape_kind kind = 0; kind < SHAPE_KINDS; kind++) {
        for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
            test_shape shape = shape_make(kind, sizes[i], i);
            assert_int_equal(shape.count, sizes[i]);
            if (!geos_ring_is_valid(shape.points, shape.count)) {
                fail_msg("%s of %zu is not simple", shape_kind_name(kind), sizes[i]);
            }
            shape_free(&shape);
        }
    }
}

static void random_shapes_are_simple(void **state) {
    (void)state;
    generator random = {1};
    for (size_t round = 0; round < test_rounds(800); round++) {
        test_shape shape = shape_random(round % SHAPE_FAMILIES, 40, &random);
        assert_true(geos_ring_is_valid(shape.points, shape.count));
        shape_free(&shape);
    }
}

/* Blue is straight, and red's one tooth leans back over it. The path from blue to the tooth's tip
 * bends at (6, 2). */
static void reference_goes_round_a_corner(void **state) {
    (void)state;
    leash_point ring[] = {{0, 2}, {6, 2}, {2, 5}, {8, 2}, {10, 2}, {10, 0}, {0, 0}};
    const test_shape shape = {ring, 7, {0, 4}, {6, 5}};
    assert_near(reference_distance(&shape, LEASH_L1), 7 + 2, 1e-13);
    assert_near(reference_distance(&shape, LEASH_L2), 5 + 2, 1e-13);
    assert_near(reference_distance(&shape, LEASH_LINF), 4 + 2, 1e-13);
}

/* The cheapest way from each vertex to each other, over the segments that GEOS finds inside. */
static double *visibility_distances(const test_shape *shape) {
    const size_t count = shape->count;
    double *distances = must_allocate(count * count, sizeof *distances);
    GEOSGeometry *polygon = geos_polygon(shape->points, count);
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < i; j++) {
            const leash_point ends[] = {shape->points[i], shape->points[j]};
            GEOSGeometry *segment = geos_line(ends, 2);
            const double length = hypot(ends[0].x - ends[1].x, ends[0].y - ends[1].y);
            distances[i * count + j] = GEOSCovers(polygon, segment) == 1 ? length : INFINITY;
            distances[j * count + i] = distances[i * count + j];
            GEOSGeom_destroy(segment);
        }
    }
    GEOSGeom_destroy(polygon);
    for (size_t via = 0; via < count; via++) {
        for (size_t i = 0; i < count; i++) {
            for (size_t j = 0; j < count; j++) {
                const double detour = distances[i * count + via] + distances[via * count + j];
                distances[i * count + j] = fmin(distances[i * count + j], detour);
            }
        }
    }
    return distances;
}

static void funnels_agree_with_a_visibility_graph(void **state) {
    (void)state;
    generator random = {2};
    for (size_t round = 0; round < test_rounds(64); round++) {
        test_shape shape = shape_random_tidy(round % SHAPE_FAMILIES, 20, &random);
        reference_polygon *polygon = reference_create(shape.points, shape.count);
        double *expected = visibility_distances(&shape);
        for (size_t i = 0; i < shape.count; i++) {
            for (size_t j = 0; j < shape.count; j++) {
                assert_near(reference_between(polygon, (double)i, (double)j, LEASH_L2),
                            expected[i * shape.count + j], 1e-9);
            }
        }
        free(expected);
        reference_destroy(polygon);
        shape_free(&shape);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(large_shapes_are_simple),
        cmocka_unit_test(random_shapes_are_simple),
        cmocka_unit_test(reference_goes_round_a_corner),
        cmocka_unit_test(funnels_agree_with_a_visibility_graph),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
