/* Whatever is merged, cut or turned round, the caller sees his own positions. */
#include "repair/untidy.h"
#include "support/data.h"
#include "support/library.h"

static void assert_outline(const leash_pair *pair, const double *wanted, size_t count) {
    double positions[MOST_POINTS];
    assert_int_equal(leash_pair_points(pair, LEASH_PART_RING, NULL, positions, MOST_POINTS), count);
    assert_memory_equal(positions, wanted, count * sizeof *wanted);
}

/* Vertex 0 is a spike across the shape, so the edge that replaces it runs from 6 to 1. */
static void an_edge_may_wrap_round_a_cut_first_vertex(void **state) {
    (void)state;
    attempt made = try_ring(
        POINTS({50.5, 30}, {51, 0}, {100, 0}, {100, 20}, {0, 20}, {0, 0}, {50, 0}), LEASH_REPAIR);
    assert_int_equal(made.status, LEASH_OK);
    double position = 0;
    assert_int_equal(leash_polygon_snap(made.polygon, (leash_point){50.75, 0}, &position, NULL),
                     LEASH_OK);
    assert_near(position, 0.5, 0);
    assert_int_equal(leash_pair_create(made.polygon, (leash_span){0.5, 2}, (leash_span){6.5, 3},
                                       NULL, &made.pair, NULL),
                     LEASH_OK);
    assert_consistent(made.pair);
    assert_span(made.pair, LEASH_PART_BLUE, 6.5, 3, 0);
    assert_outline(made.pair, (double[]){1, 2, 3, 4, 5, 6}, 6);
    attempt_free(&made);
}

static void a_ring_that_is_turned_round_keeps_its_repeats(void **state) {
    (void)state;
    attempt made = try_ring(POINTS({0, 0}, {9, 0}, {9, 0}, {9, 0}, {9, 2}, {0, 2}, {0, 0}), 0);
    const points red = POINTS({9, 0}, {0, 0});
    const points blue = POINTS({9, 2}, {0, 2});
    assert_int_equal(
        leash_pair_from_lines(made.polygon, red.at, 2, blue.at, 2, NULL, &made.pair, NULL),
        LEASH_OK);
    assert_consistent(made.pair);
    assert_outline(made.pair, (double[]){6, 5, 4, 3, 2, 1, 0}, 7);
    leash_link link;
    assert_int_equal(leash_pair_link(made.pair, 2.5, 4, &link, NULL), LEASH_OK);
    assert_true(link.red == 1 && link.length == 2);
    attempt_free(&made);
}

static size_t draw_bank(double north, generator *random, leash_point *bank) {
    size_t count = 0;
    for (size_t i = 0; i < 6; i++) {
        const leash_point point = {10 * (double)i + 9 * random_unit(random),
                                   north + 3 * random_unit(random)};
        for (size_t copies = 1 + random_below(random, 5) / 2; copies > 0; copies--) {
            bank[count++] = point;
        }
    }
    return count;
}

/* A walker waits while his positions pass the repeats of a vertex. */
static void one_stride_through_repeats_is_checked_as_sampling_has_it(void **state) {
    (void)state;
    enum { SAMPLES = 2000 };
    generator random = {5};
    for (size_t round = 0; round < 12 + test_rounds(100); round++) {
        leash_point room[3][18];
        const points red = {room[0], draw_bank(0, &random, room[0])};
        const points blue = {room[1], draw_bank(40, &random, room[1])};
        attempt made = try_curves(red, round % 2 == 0 ? blue : backward(blue, room[2]),
                                  round % 2 == 0 ? LEASH_DIRECTION_SAME : LEASH_DIRECTION_OPPOSITE,
                                  round % 4 < 2 ? 0 : LEASH_TRIM);
        const leash_span spans[2] = {leash_pair_span(made.pair, LEASH_PART_RED),
                                     leash_pair_span(made.pair, LEASH_PART_BLUE)};
        const leash_link ends[2] = {{.red = spans[0].from, .blue = spans[1].from},
                                    {.red = spans[0].to, .blue = spans[1].to}};
        leash_link longest;
        assert_int_equal(leash_pair_check_matching(made.pair, ends, 2, &longest, NULL), LEASH_OK);
        double sampled = 0;
        for (size_t i = 0; i < SAMPLES; i++) {
            const double share = (double)i / SAMPLES;
            leash_link link;
            assert_int_equal(
                leash_pair_link(made.pair, spans[0].from + share * (spans[0].to - spans[0].from),
                                spans[1].from + share * (spans[1].to - spans[1].from), &link, NULL),
                LEASH_OK);
            sampled = fmax(sampled, link.length);
        }
        /* Each walker passes at most 17 edges, of under 20. */
        assert_true(longest.length >= sampled - 1e-9);
        assert_true(longest.length <= sampled + 2.0 * 17 * 20 / SAMPLES);
        attempt_free(&made);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_edge_may_wrap_round_a_cut_first_vertex),
        cmocka_unit_test(a_ring_that_is_turned_round_keeps_its_repeats),
        cmocka_unit_test(one_stride_through_repeats_is_checked_as_sampling_has_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
