/* Long channels, which are marched down, and whose smooth banks are taken in leaps and runs. */
#include "api/pair.h"
#include "frechet/march.h"
#include "frechet/search.h"
#include "support/data.h"
#include "support/geos.h"
#include "support/library.h"
#include "support/testing.h"

enum { MOST_POINTS = 1500 };

/* A meander with unevenly sampled banks. They may be rough, and have bays and leaning spits, so it
 * need not be simple. */
static test_shape random_river(generator *random) {
    leash_point banks[2][MOST_POINTS];
    size_t counts[2] = {0, 0};
    const size_t steps = 300 + random_below(random, MOST_POINTS - 300);
    const double width = 0.5 + 6 * random_unit(random);
    const double roughness = random_below(random, 2) ? 0 : 0.4 * random_unit(random);
    const size_t rarity = 30 + random_below(random, 600);
    const double turn = 7 * random_unit(random);
    const size_t thinning[2] = {1 + random_below(random, 3), 1 + random_below(random, 2)};
    leash_point at = {0, 0};
    for (size_t i = 0; i < steps; i++) {
        const double heading = turn + 1.5 * sin((double)i / 25);
        at = (leash_point){at.x + cos(heading), at.y + sin(heading)};
        for (int side = 0; side < 2; side++) {
            double out = width * (1 + 0.2 * sin((double)i / 37)) + roughness * random_unit(random);
            double ahead = 0;
            if (random_below(random, rarity) == 0) {
                out *= 2.5 * random_unit(random) - 0.9;
                ahead = 6 * random_unit(random) - 3;
            }
            out *= side ? 1 : -1;
            if (i == 0 || random_below(random, thinning[side]) == 0) {
                banks[side][counts[side]++] =
                    (leash_point){at.x - out * sin(heading) + ahead * cos(heading),
                                  at.y + out * cos(heading) + ahead * sin(heading)};
            }
        }
    }
    const size_t red = random_below(random, 2);
    return shape_from_banks(banks[red], counts[red], banks[!red], counts[!red]);
}

static bool is_accepted(const test_shape *shape, leash_metric metric) {
    const leash_options options = options_for(metric, LEASH_WALK);
    leash_polygon *polygon = NULL;
    const leash_status status =
        leash_polygon_create(shape->points, shape->count, &options, &polygon, NULL);
    leash_polygon_destroy(polygon);
    return status == LEASH_OK;
}

/* Holds the distance and the march against the search that doesn't march. Returns whether a march
 * with a little slack arrives. */
static bool check_march(const test_shape *shape, leash_metric metric) {
    const leash_options options = options_for(metric, LEASH_WALK);
    leash_pair *pair = library_pair(shape, &options);
    lsh_solver solver;
    assert_int_equal(
        lsh_solver_open(&pair->owner, &pair->chain.only.pair.metric, "testing", &solver), LEASH_OK);
    lsh_door door = {.length = -1};
    bool proven = false;
    assert_int_equal(lsh_raise_to_bottleneck(&solver, lsh_whole_box(&solver), &door, &proven),
                     LEASH_OK);
    const double ends =
        fmax(lsh_end_link(&solver, false).length, lsh_end_link(&solver, true).length);
    const double distance = library_longest(pair).length;
    assert_true(fabs(distance - fmax(door.length, ends)) <= 0x1p-48 * distance);
    assert_true(library_within(pair, distance) && library_within(pair, 1.01 * distance));
    assert_false(library_within(pair, nextafter(distance, 0)));
    lsh_box boxes[2] = {lsh_whole_box(&solver), lsh_whole_box(&solver)};
    assert_int_equal(lsh_march(&solver, &boxes[0], (1 - 1e-12) * door.length), LEASH_OK);
    assert_int_equal(lsh_march(&solver, &boxes[1], 1.05 * door.length), LEASH_OK);
    assert_true(lsh_box_size(boxes[0]) > 0);
    assert_int_equal(lsh_solver_close(&solver, LEASH_OK), LEASH_OK);
    leash_pair_destroy(pair);
    return lsh_box_size(boxes[1]) == 0;
}

static void a_march_changes_no_answer(void **state) {
    (void)state;
    generator random = {1};
    const size_t rounds = 30 + test_rounds(900);
    size_t arrivals = 0;
    for (size_t round = 0; round < rounds;) {
        test_shape shape = random_river(&random);
        const leash_metric metric = (leash_metric)(round % 3);
        const bool simple = is_accepted(&shape, metric);
        assert_int_equal(simple, geos_ring_is_valid(shape.points, shape.count));
        if (simple) {
            arrivals += check_march(&shape, metric);
            round++;
        }
        shape_free(&shape);
    }
    assert_in_range(arrivals, rounds / 4, rounds); /* or the march would be going untested */
}

/* One vertex of a smooth river is moved onto another, or just beside it. */
static void no_leap_misses_a_contact(void **state) {
    (void)state;
    generator random = {2};
    for (size_t round = 0; round < test_rounds(2000); round++) {
        test_shape shape = shape_make(round % 2 ? SHAPE_MEANDER : SHAPE_SPIRAL, 2000, round);
        const size_t moved = random_below(&random, shape.count);
        const size_t facing = (2 * shape.count - moved - random_below(&random, 9)) % shape.count;
        shape.points[moved] = shape.points[facing];
        shape.points[moved].x += 1e-6 * ((double)random_below(&random, 3) - 1);
        assert_int_equal(is_accepted(&shape, (leash_metric)(round % 3)),
                         geos_ring_is_valid(shape.points, shape.count));
        shape_free(&shape);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_march_changes_no_answer),
                                       cmocka_unit_test(no_leap_misses_a_contact)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
