#include "frechet/subject.h"

#include "support/require.h"
#include "support/testing.h"

static double distance_of(const leash_pair *pair) {
    leash_link longest;
    assert_int_equal(leash_pair_distance(pair, &longest, NULL), LEASH_OK);
    return longest.length;
}

subject subject_make(test_shape shape, leash_metric metric) {
    subject test = {.shape = shape, .options = leash_options_default()};
    test.options.metric = metric;
    assert_int_equal(
        leash_polygon_create(shape.points, shape.count, &test.options, &test.polygon, NULL),
        LEASH_OK);
    assert_int_equal(
        leash_pair_create(test.polygon, shape.red, shape.blue, &test.options, &test.pair, NULL),
        LEASH_OK);
    test.distance = distance_of(test.pair);
    test.tolerance = 1e-11 * (test.distance + shape_longest_edge(&shape));
    return test;
}

void subject_free(subject *test) {
    leash_pair_destroy(test->pair);
    leash_polygon_destroy(test->polygon);
    shape_free(&test->shape);
}

double subject_stretch_distance(const subject *test, leash_link from, leash_link to) {
    const leash_span red = {from.red, to.red};
    const leash_span blue = {from.blue, to.blue};
    leash_pair *pair = NULL;
    assert_int_equal(leash_pair_create(test->polygon, red, blue, &test->options, &pair, NULL),
                     LEASH_OK);
    const double distance = distance_of(pair);
    leash_pair_destroy(pair);
    return distance;
}

test_shape rough_funnel(size_t bank, generator *random) {
    leash_point *banks = must_allocate(2 * bank, sizeof *banks);
    const double slope = 2 * random_unit(random);
    const double roughness = 1 + 30 * random_unit(random);
    const bool widening = random_below(random, 2);
    for (size_t i = 0; i < 2 * bank; i++) {
        const double along = (double)(i < bank ? i : i - bank);
        const double out = 1 + slope * (widening ? along : (double)bank - along);
        const double y = floor(out + roughness * random_unit(random));
        banks[i] = (leash_point){along, i < bank ? y : -y};
    }
    const test_shape shape = shape_from_banks(banks, bank, banks + bank, bank);
    free(banks);
    return shape;
}
