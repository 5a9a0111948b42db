/* Changes to the input that must leave the distance as it is, and the order of the metrics. These
 * need no reference, so they also run on shapes too large for it. */
#include <stdlib.h>

#include "distance/checks.h"
#include "support/require.h"

/* Changes a shape, and returns the factor by which that changes its lengths. */
typedef double (*change)(test_shape *shape, generator *random);

/* Takes each point p to p.x * east + p.y * north. */
static void map_points(test_shape *shape, leash_point east, leash_point north) {
    for (size_t i = 0; i < shape->count; i++) {
        const leash_point p = shape->points[i];
        shape->points[i] =
            (leash_point){p.x * east.x + p.y * north.x, p.x * east.y + p.y * north.y};
    }
}

static double translate(test_shape *shape, generator *random) {
    const leash_point by = {(double)random_below(random, 1U << 30),
                            -(double)random_below(random, 1U << 30)};
    for (size_t i = 0; i < shape->count; i++) {
        shape->points[i] = (leash_point){shape->points[i].x + by.x, shape->points[i].y + by.y};
    }
    return 1;
}

static double scale(test_shape *shape, generator *random) {
    const double odd = 1 + 2 * (double)random_below(random, 50);
    const double factor = ldexp(odd, (int)random_below(random, 400) - 200);
    map_points(shape, (leash_point){factor, 0}, (leash_point){0, factor});
    return factor;
}

static double reflect(test_shape *shape, generator *random) {
    static const leash_point mirrors[4][2] = {
        {{-1, 0}, {0, 1}}, {{1, 0}, {0, -1}}, {{0, 1}, {1, 0}}, {{0, -1}, {-1, 0}}};
    const leash_point *mirror = mirrors[random_below(random, 4)];
    map_points(shape, mirror[0], mirror[1]);
    return 1;
}

static double turn_by_quarters(test_shape *shape, generator *random) {
    for (size_t turns = 1 + random_below(random, 3); turns > 0; turns--) {
        map_points(shape, (leash_point){0, 1}, (leash_point){-1, 0});
    }
    return 1;
}

/* Lists the ring from vertex `start`, forward if `step` is 1 and backward if it is -1. */
static void renumber(test_shape *shape, size_t start, int step) {
    test_shape old = shape_copy(shape);
    const double count = (double)shape->count;
    for (size_t i = 0; i < shape->count; i++) {
        shape->points[i] = old.points[(step > 0 ? start + i : start + old.count - i) % old.count];
    }
    double *ends[] = {&shape->red.from, &shape->red.to, &shape->blue.from, &shape->blue.to};
    for (size_t i = 0; i < 4; i++) {
        *ends[i] = fmod(step * (*ends[i] - (double)start) + count, count);
    }
    shape_free(&old);
}

static double start_elsewhere(test_shape *shape, generator *random) {
    renumber(shape, random_below(random, shape->count), 1);
    return 1;
}

/* On the ring turned round, the curve that was blue runs forward. */
static double swap_curves(test_shape *shape, generator *random) {
    renumber(shape, random_below(random, shape->count), -1);
    const leash_span red = shape->red;
    shape->red = shape->blue;
    shape->blue = red;
    return 1;
}

static double reverse_curves(test_shape *shape, generator *random) {
    renumber(shape, random_below(random, shape->count), -1);
    shape->red = (leash_span){shape->red.to, shape->red.from};
    shape->blue = (leash_span){shape->blue.to, shape->blue.from};
    return 1;
}

static double subdivide(test_shape *shape, generator *random) {
    const double parts = random_below(random, 2) == 0 ? 2 : 8;
    test_shape fine = {NULL,
                       shape->count * (size_t)parts,
                       {parts * shape->red.from, parts * shape->red.to},
                       {parts * shape->blue.from, parts * shape->blue.to}};
    fine.points = must_allocate(fine.count, sizeof *fine.points);
    for (size_t i = 0; i < fine.count; i++) {
        fine.points[i] = shape_point(shape, (double)i / parts);
    }
    shape_free(shape);
    *shape = fine;
    return 1;
}

/* Mostly small, and one in 64 large. Coordinates are short, so that changes don't round them. */
static test_shape some_shape(size_t round, generator *random) {
    test_shape shape = round % 64 == 0 ? shape_make(round / 64 % SHAPE_KINDS, 800, round)
                                       : shape_random_tidy(round % SHAPE_FAMILIES, 40, random);
    for (size_t i = 0; i < shape.count; i++) {
        const leash_point p = shape.points[i];
        shape.points[i] = (leash_point){floor(256 * p.x), floor(256 * p.y)};
    }
    return shape;
}

static void assert_invariant(change apply) {
    generator random = {1};
    for (size_t round = 0; round < test_rounds(64 * SHAPE_KINDS); round++) {
        test_shape shape = some_shape(round, &random);
        test_shape changed = shape_copy(&shape);
        const double factor = apply(&changed, &random);
        for (leash_metric metric = 0; (int)metric < METRICS; metric++) {
            assert_same_length(&shape, library_distance(&changed, metric) / factor,
                               library_distance(&shape, metric));
        }
        shape_free(&changed);
        shape_free(&shape);
    }
}

static void change_keeps_the_distance(void **state) {
    assert_invariant(*(const change *)*state);
}

static void any_rotation_keeps_l2(void **state) {
    (void)state;
    generator random = {2};
    for (size_t round = 0; round < test_rounds(128 * SHAPE_KINDS); round++) {
        test_shape shape = some_shape(round, &random);
        const double distance = library_distance(&shape, LEASH_L2);
        const double angle = 2 * M_PI * random_unit(&random);
        map_points(&shape, (leash_point){cos(angle), sin(angle)},
                   (leash_point){-sin(angle), cos(angle)});
        /* Turning rounds the coordinates, which may be a thousand edges from the origin. */
        assert_near(library_distance(&shape, LEASH_L2), distance,
                    100 * reference_tolerance(&shape, distance));
        shape_free(&shape);
    }
}

static void metrics_are_in_order(void **state) {
    (void)state;
    generator random = {3};
    for (size_t round = 0; round < test_rounds(128 * SHAPE_KINDS); round++) {
        test_shape shape = some_shape(round, &random);
        const double l1 = library_distance(&shape, LEASH_L1);
        const double l2 = library_distance(&shape, LEASH_L2);
        const double linf = library_distance(&shape, LEASH_LINF);
        const double slack = reference_tolerance(&shape, l1);
        assert_true(linf <= l2 + slack && l2 <= l1 + slack);
        assert_true(l1 <= M_SQRT2 * l2 + slack && l2 <= M_SQRT2 * linf + slack);
        shape_free(&shape);
    }
}

#define change_test(apply)                                                                         \
    {                                                                                              \
#apply, change_keeps_the_distance, NULL, NULL, &(change) {                                 \
            apply                                                                                  \
        }                                                                                          \
    }

int main(void) {
    const struct CMUnitTest tests[] = {
        change_test(translate),
        change_test(scale),
        change_test(reflect),
        change_test(turn_by_quarters),
        change_test(start_elsewhere),
        change_test(swap_curves),
        change_test(reverse_curves),
        change_test(subdivide),
        cmocka_unit_test(any_rotation_keeps_l2),
        cmocka_unit_test(metrics_are_in_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
