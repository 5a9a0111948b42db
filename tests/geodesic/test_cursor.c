/* What a cursor remembers never changes an answer: a wandering one against a new one each time. */
#include "fixture.h"
#include "support/data.h"
#include "support/testing.h"

/* Mostly the same edge or the next in `direction`, as a matching moves; sometimes a jump. */
static uint32_t step(const fixture *made, uint32_t edge, uint32_t direction, generator *random) {
    const uint32_t count = made->ring.count;
    switch (random_below(random, 24)) {
    case 0:
        return (edge + 20 * count - 20 + (uint32_t)random_below(random, 41)) % count;
    case 1:
    case 2:
        return (edge + count - direction) % count;
    default:
        return (edge + direction * (uint32_t)random_below(random, 2)) % count;
    }
}

static void compare(const fixture *made, lsh_site from, lsh_site to) {
    const lsh_leg leg = {to.edge, to.fraction / 2, 1};
    lsh_cursor *cursors[2] = {made->cursor, NULL};
    double answers[2][3];
    for (size_t i = 0; i < 2; i++) {
        double *answer = answers[i];
        for (size_t query = 0; query < 2; query++) {
            if (i == 1) {
                assert_int_equal(lsh_cursor_create(&made->context, made->geodesic, &cursors[1]),
                                 LEASH_OK);
            }
            answer[query] = query == 0 ? lsh_geodesic_distance(cursors[i], from, to)
                                       : lsh_geodesic_gap(cursors[i], from, leg, &answer[2]);
            lsh_cursor_destroy(&made->context, cursors[1]);
        }
    }
    for (size_t i = 0; i < 3; i++) {
        assert_near(answers[0][i], answers[1][i], 0);
    }
}

/* Sets out from two edges, one in the ring's order and one against it. */
static void wander(const fixture *made, uint32_t red, uint32_t blue, size_t steps,
                   generator *random) {
    for (size_t i = 0; i < steps; i++) {
        red = step(made, red, 1, random);
        blue = step(made, blue, made->ring.count - 1, random);
        const lsh_site sites[2] = {{red, fixture_site(made, random).fraction},
                                   {blue, fixture_site(made, random).fraction}};
        const size_t first = random_below(random, 2);
        compare(made, sites[first], sites[1 - first]);
    }
}

static void check_shape(test_shape shape, size_t steps, generator *random) {
    fixture made;
    fixture_open(&made, shape);
    wander(&made, 0, made.ring.count - 1, steps, random);
    wander(&made, fixture_site(&made, random).edge, fixture_site(&made, random).edge, steps,
           random);
    fixture_close(&made);
}

static void on_small_polygons(void **state) {
    (void)state;
    generator random = {11};
    for (size_t i = 0; i < test_rounds(160); i++) {
        check_shape(shape_random_tidy(i % SHAPE_FAMILIES, 60, &random), 50, &random);
    }
}

static void on_hard_numbers(void **state) {
    (void)state;
    generator random = {12};
    for (size_t i = 0; i < test_rounds(120); i++) {
        check_shape(hard_shape(i, &random), 40, &random);
    }
}

static void on_long_shores(void **state) {
    (void)state;
    generator random = {13};
    for (size_t i = 0; i < test_rounds(SHAPE_KINDS); i++) {
        check_shape(shape_make(i % SHAPE_KINDS, 2000, i), 500, &random);
    }
    for (size_t i = 0; i < test_rounds(3 * (size_t)GORGE_KINDS); i++) {
        check_shape(gorge_make(i % GORGE_KINDS, 1000, (double)(i % 3) / 3, &random), 300, &random);
    }
}

/* Along the inner wall of a bend, a path gains a bend at every vertex. */
static void when_the_path_outgrows_what_is_remembered(void **state) {
    (void)state;
    generator random = {14};
    fixture made;
    fixture_open(&made, gorge_make(GORGE_BEND, 6000, 0, &random));
    for (uint32_t i = 0; i < 2900; i += 10) {
        compare(&made, (lsh_site){3010, 0}, (lsh_site){3050 + i, 0.5});
    }
    for (uint32_t i = 0; i < 2900; i += 10) {
        compare(&made, (lsh_site){5950 - i, 0}, (lsh_site){5990, 0.5});
    }
    fixture_close(&made);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(on_small_polygons),
        cmocka_unit_test(on_hard_numbers),
        cmocka_unit_test(on_long_shores),
        cmocka_unit_test(when_the_path_outgrows_what_is_remembered),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
