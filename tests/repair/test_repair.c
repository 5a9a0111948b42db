/* LEASH_REPAIR and the direction of two curves: what is cut, what is refused, and that positions
 * stay the caller's. */
#include <string.h>

#include "repair/untidy.h"
#include "support/data.h"
#include "support/library.h"

#define LOW POINTS({0, 0}, {100, 0})
#define BANK(...) POINTS({0, 10}, __VA_ARGS__, {70, 10}, {80, 16}, {100, 10})
#define LOOPED BANK({22, 10}, {22, 12}, {20, 12}, {20, 9})

static void cuts_loops_and_spikes_either_way_round(void **state) {
    (void)state;
    const points banks[] = {
        LOOPED,
        BANK({20, 10}, {22, 12}, {18, 12}, {20, 10}),                     /* it only touches */
        BANK({20, 10}, {20, 40}, {20, 10}),                               /* out and back */
        BANK({20, 10}, {20, 20}, {25, 30}, {25, 30}, {20, 20}, {20, 10}), /* bent */
        BANK({30, 10}, {20, 10}),                                         /* a step back */
        BANK({20, 10}, {21, -20}, {22, 10}),                              /* across the channel */
        BANK({24, 10}, {23, 13}, {21, 11}, {21, 13}, {23, 11}, {20, 12}, {20, 9}),
    };
    for (size_t i = 0; i < 2 * (sizeof banks / sizeof *banks); i++) {
        leash_point room[MOST_POINTS];
        const bool opposite = i % 2 == 1;
        const points bank = opposite ? backward(banks[i / 2], room) : banks[i / 2];
        assert_int_equal(try_curves(LOW, bank, LEASH_DIRECTION_AUTO, 0).status, LEASH_NOT_SIMPLE);
        attempt made = try_curves(LOW, bank, LEASH_DIRECTION_AUTO, LEASH_REPAIR);
        assert_consistent(made.pair);
        assert_near(library_longest(made.pair).length, 16, 0);
        assert_near(library_longest(made.pair).blue, opposite ? 1 : (double)bank.count - 2, 0);
        assert_int_equal(leash_pair_fact(made.pair, LEASH_BLUE_REVERSED), opposite);
        assert_int_equal(made.cut_count, 1);
        attempt_free(&made);
    }
}

static void a_cut_is_described_and_listed_twice(void **state) {
    (void)state;
    attempt made = try_curves(LOOPED, LOW, LEASH_DIRECTION_SAME, LEASH_REPAIR);
    const leash_cut cut = made.cuts[0];
    assert_true(cut.type == LEASH_CUT_LOOP && cut.part == LEASH_PART_RED);
    assert_near(cut.position, 20.0 / 22, 1e-15);
    assert_point(cut.point, 20, 10, 0);
    assert_true(cut.length == 8 && cut.area == 4);

    double positions[4] = {0, 0, 0, -1};
    assert_int_equal(leash_pair_points(made.pair, LEASH_PART_RED, NULL, positions, 3), 7);
    assert_true(positions[0] == 0 && positions[1] == cut.position && positions[3] == -1);
    assert_near(positions[2], 3 + 2.0 / 3, 1e-15);
    assert_int_equal(leash_pair_points(made.pair, LEASH_PART_RING, NULL, NULL, 0), 8);

    leash_link link;
    assert_int_equal(leash_pair_link(made.pair, 2, 0, &link, NULL), LEASH_OK);
    assert_point(link.red_point, 20, 10, 0);
    assert_int_equal(leash_pair_link(made.pair, 7.5, 0, &link, NULL), LEASH_BAD_POSITION);
    assert_int_equal(leash_pair_link(made.pair, -1, 0, &link, NULL), LEASH_BAD_POSITION);
    attempt_free(&made);
}

static void an_opposite_blue_keeps_its_numbers(void **state) {
    (void)state;
    const points back = POINTS({100, 10}, {80, 16}, {80, 16}, {0, 10});
    for (unsigned tidy = 0; tidy <= LEASH_REPAIR; tidy++) {
        attempt made = try_curves(LOW, back, LEASH_DIRECTION_OPPOSITE, tidy);
        assert_consistent(made.pair);
        assert_span(made.pair, LEASH_PART_BLUE, 3, 0, 0);
        assert_int_equal(made.cut_count, 0);
        leash_point outline[6];
        double positions[6];
        assert_int_equal(leash_pair_points(made.pair, LEASH_PART_RING, outline, positions, 6), 6);
        assert_memory_equal(outline + 2, back.at, 4 * sizeof *outline);
        assert_true(positions[1] == 1 && positions[2] == 0 && positions[5] == 3);
        attempt_free(&made);
    }
    assert_int_equal(try_curves(LOW, back, LEASH_DIRECTION_SAME, 0).status, LEASH_NOT_SIMPLE);
}

static void allow_reversal_serves_a_repair(void **state) {
    (void)state;
    leash_point room[MOST_POINTS];
    const points back = backward(LOOPED, room);
    leash_options options = leash_options_default();
    options.allow_reversal = true;
    options.tidy = LEASH_REPAIR;
    leash_pair *pair = NULL;
    assert_int_equal(leash_pair_from_curves(LOW.at, 2, back.at, back.count, &options, &pair, NULL),
                     LEASH_OK);
    assert_consistent(pair);
    assert_span(pair, LEASH_PART_BLUE, 7, 0, 0);
    leash_pair_destroy(pair);
}

static void refuses_what_is_not_small(void **state) {
    (void)state;
    const points large = BANK({0, 10}, {40, 10}, {40, 20}, {30, 20}, {30, 9});
    attempt made = try_curves(large, LOW, LEASH_DIRECTION_SAME, LEASH_REPAIR);
    assert_int_equal(made.status, LEASH_LARGE_LOOP);
    assert_true(made.error.places[0].index == 1 && made.error.places[1].index == 4);
    assert_non_null(
        strstr(made.error.message, "too large to repair: it has length 40 and area 100"));
    assert_int_equal(try_ring(POINTS({0, 0}, {10, 10}, {10, 0}, {0, 10}), LEASH_REPAIR).status,
                     LEASH_LARGE_LOOP);

    made = try_curves(BANK({22, 10}, {22, 12}, {20, 12}, {20, 9}, {25, -1}), LOW,
                      LEASH_DIRECTION_SAME, LEASH_REPAIR);
    assert_int_equal(made.status, LEASH_NOT_SIMPLE);
    assert_in_range(made.error.places[0].index, 4, 5);
    made = try_curves(POINTS({1, 8}, {0.5, 5}, {40, 5}), LOW, LEASH_DIRECTION_SAME, LEASH_REPAIR);
    assert_int_equal(made.error.places[1].part, LEASH_PART_START_SEGMENT);
}

static void bad_input_is_refused_as_without_a_repair(void **state) {
    (void)state;
    const attempt made = try_curves(LOW, BANK({NAN, 3}), LEASH_DIRECTION_OPPOSITE, LEASH_REPAIR);
    assert_true(made.status == LEASH_NOT_FINITE && made.error.places[0].index == 1);
    const points huge = {LOW.at, LEASH_MAX_VERTICES + 1};
    assert_int_equal(try_ring((points){NULL, 0}, LEASH_REPAIR).status, LEASH_TOO_FEW_POINTS);
    assert_int_equal(try_ring(huge, LEASH_REPAIR).status, LEASH_LIMIT);
    assert_int_equal(try_curves(huge, LOW, LEASH_DIRECTION_SAME, LEASH_REPAIR).status, LEASH_LIMIT);
    assert_int_equal(try_curves(LOW, huge, LEASH_DIRECTION_SAME, LEASH_REPAIR).status, LEASH_LIMIT);
    assert_int_equal(try_curves(LOW, LOOPED, (leash_direction)3, 0).status, LEASH_BAD_ARGUMENT);
    assert_int_equal(try_ring(LOOPED, 1U << 20).status, LEASH_UNSUPPORTED);
    assert_int_equal(leash_pair_points(NULL, LEASH_PART_RING, NULL, NULL, 0), 0);
    assert_true(isnan(leash_pair_span(NULL, LEASH_PART_RED).from));
}

static void a_ring_is_repaired_wherever_it_starts(void **state) {
    (void)state;
    static const leash_point ring[] = {{0, 0},  {100, 0}, {100, 10}, {80, 16}, {70, 10},
                                       {20, 9}, {20, 12}, {22, 12},  {22, 8},  {0, 10}};
    enum { COUNT = sizeof ring / sizeof *ring };
    for (size_t shift = 0; shift < 2 * COUNT; shift++) {
        leash_point shifted[COUNT + 1];
        double at[COUNT];
        for (size_t i = 0; i < COUNT; i++) {
            shifted[(i + shift) % COUNT] = ring[i];
            at[i] = (double)((i + shift) % COUNT);
        }
        shifted[COUNT] = shifted[0];
        attempt made = try_ring((points){shifted, COUNT + shift / COUNT}, LEASH_REPAIR);
        assert_int_equal(made.cut_count, 1);
        const leash_span red = {at[0], at[1]};
        const leash_span blue = {at[8] + 0.9, at[2]};
        assert_int_equal(leash_pair_create(made.polygon, red, blue, NULL, &made.pair, NULL),
                         LEASH_OK);
        assert_consistent(made.pair);
        assert_near(library_longest(made.pair).blue, at[3], 0);

        double found = 0;
        assert_int_equal(leash_polygon_snap(made.polygon, (leash_point){80, 17}, &found, NULL),
                         LEASH_OK);
        assert_near(found, at[3], 0);
        assert_int_equal(
            leash_polygon_distance(made.polygon, at[3], at[0] + 0.8, NULL, &found, NULL), LEASH_OK);
        assert_near(found, 16, 1e-12);
        assert_int_equal(leash_polygon_distance(made.polygon, 0, 10.5, NULL, &found, NULL),
                         LEASH_BAD_POSITION);
        attempt_free(&made);
    }
}

/* Noise as large as the vertex spacing ties a bank in knots; on a grid it also retraces edges. */
static void untangles_noise(void **state) {
    (void)state;
    enum { COUNT = 200 };
    generator random = {2};
    for (size_t round = 0; round < 8 + test_rounds(100); round++) {
        leash_point bank[COUNT + 2] = {{-20, 100}, [COUNT - 1] = {220, 100}, {220, 0}, {-20, 0}};
        for (size_t i = 1; i + 1 < COUNT; i++) {
            bank[i] =
                (leash_point){(double)i + 5 * random_unit(&random), 98 + 4 * random_unit(&random)};
            if (round % 2 == 1) {
                bank[i] = (leash_point){floor(bank[i].x), floor(bank[i].y)};
            }
        }
        attempt made = round % 4 < 2 ? try_ring((points){bank, COUNT + 2}, LEASH_REPAIR)
                                     : try_curves((points){bank + COUNT, 2}, (points){bank, COUNT},
                                                  LEASH_DIRECTION_AUTO, LEASH_REPAIR);
        if (made.polygon) {
            leash_pair_create(made.polygon, (leash_span){0, COUNT - 1},
                              (leash_span){COUNT + 1, COUNT}, NULL, &made.pair, NULL);
        }
        assert_consistent(made.pair);
        assert_near(library_longest(made.pair).length, 105, 7);
        assert_true(made.cut_count > 0);
        attempt_free(&made);
    }
}

static void cuts_a_loop_of_many_edges_and_many_spikes(void **state) {
    (void)state;
    enum { EDGES = 100, SPIKES = 40 };
    leash_point bank[MOST_POINTS] = {{0, 50}};
    size_t count = 1;
    for (size_t i = 0; i <= EDGES; i++) {
        const double angle = 0.3 + 5.6 * (double)i / EDGES;
        bank[count++] = (leash_point){50 + 3 * sin(angle), 54 - 3 * cos(angle)};
    }
    for (size_t i = 1; i <= SPIKES; i++) {
        const double x = 100 * (double)i;
        bank[count++] = (leash_point){x, 50};
        bank[count++] = (leash_point){x + 1, -1 - (double)(i % 7)};
        bank[count++] = (leash_point){x + 2, 50};
    }
    attempt made = try_curves((points){bank, count}, POINTS({0, 0}, {100 * SPIKES + 2, 0}),
                              LEASH_DIRECTION_SAME, LEASH_REPAIR);
    assert_consistent(made.pair);
    assert_int_equal(made.cut_count, 1 + SPIKES);
    assert_near(library_longest(made.pair).length, 51.1, 0.1);
    attempt_free(&made);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cuts_loops_and_spikes_either_way_round),
        cmocka_unit_test(a_cut_is_described_and_listed_twice),
        cmocka_unit_test(an_opposite_blue_keeps_its_numbers),
        cmocka_unit_test(allow_reversal_serves_a_repair),
        cmocka_unit_test(refuses_what_is_not_small),
        cmocka_unit_test(bad_input_is_refused_as_without_a_repair),
        cmocka_unit_test(a_ring_is_repaired_wherever_it_starts),
        cmocka_unit_test(untangles_noise),
        cmocka_unit_test(cuts_a_loop_of_many_edges_and_many_spikes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
