/* LEASH_TRIM. Every shape is tried with its banks swapped, drawn either way, and on a turned map.
 */
#include "repair/untidy.h"
#include "support/data.h"
#include "support/library.h"

/* A shape, and where its banks should start and end: red's start and end, and then blue's. */
typedef struct trial {
    points banks[2];
    leash_point ends[2][2];
    double tolerance;
    bool crossing; /* so that no pair is made */
} trial;

static leash_point turned(leash_point point, double angle) {
    const double far = angle == 0 ? 0 : 5e5;
    return (leash_point){far + point.x * cos(angle) - point.y * sin(angle),
                         far + point.x * sin(angle) + point.y * cos(angle)};
}

static leash_point end_after_cuts(const attempt *made, points bank, leash_part part, bool tail) {
    for (size_t i = 0; i < made->cut_count; i++) {
        const leash_cut *cut = &made->cuts[i];
        if (cut->part == part && cut->type == (tail ? LEASH_CUT_TAIL : LEASH_CUT_HEAD)) {
            const leash_point *edge = &bank.at[(size_t)cut->position];
            const double fraction = cut->position - floor(cut->position);
            assert_point(cut->point, edge[0].x + fraction * (edge[1].x - edge[0].x),
                         edge[0].y + fraction * (edge[1].y - edge[0].y), 1e-8);
            return cut->point;
        }
    }
    return bank.at[tail ? bank.count - 1 : 0];
}

static void check_variant(const trial *shape, bool swap, const bool back[2], double angle) {
    leash_point room[2][MOST_POINTS];
    points banks[2];
    for (size_t i = 0; i < 2; i++) {
        const points bank = shape->banks[i != swap];
        for (size_t k = 0; k < bank.count; k++) {
            room[i][k] = turned(bank.at[back[i] ? bank.count - 1 - k : k], angle);
        }
        banks[i] = (points){room[i], bank.count};
    }
    attempt made = try_curves(banks[0], banks[1], LEASH_DIRECTION_AUTO, LEASH_TRIM);
    assert_int_equal(made.status, shape->crossing ? LEASH_NOT_SIMPLE : LEASH_OK);
    for (size_t i = 0; i < 4; i++) {
        const size_t bank = i / 2;
        const bool tail = i % 2 == 1;
        const leash_point found =
            end_after_cuts(&made, banks[bank], bank ? LEASH_PART_BLUE : LEASH_PART_RED, tail);
        const leash_point wanted = turned(shape->ends[bank != swap][tail != back[bank]], angle);
        assert_point(found, wanted.x, wanted.y, shape->tolerance + 1e-8);
    }
    if (made.pair && angle == 0) {
        assert_consistent(made.pair);
        assert_int_equal(leash_pair_fact(made.pair, LEASH_BLUE_REVERSED), back[0] != back[1]);
    }
    attempt_free(&made);
}

static void check(trial shape) {
    for (int i = 0; i < 32; i++) {
        const int turns = i / 8;
        check_variant(&shape, i & 1, (bool[]){i & 2, i & 4}, 0.9 * turns);
    }
}

static void check_cut(points red, points blue, points ends) {
    check((trial){{red, blue}, {{ends.at[0], ends.at[1]}, {ends.at[2], ends.at[3]}}, 0, false});
}

static void check_whole(points red, points blue) {
    check_cut(red, blue,
              POINTS(red.at[0], red.at[red.count - 1], blue.at[0], blue.at[blue.count - 1]));
}

static void staggered_banks_end_square(void **state) {
    (void)state;
    const points low = POINTS({0, 0}, {50, 0});
    check_cut(low, POINTS({8, 3.5}, {50, 3.5}), POINTS({8, 0}, {50, 0}, {8, 3.5}, {50, 3.5}));
    check_cut(low, POINTS({8, 3.5}, {70, 3.5}), POINTS({8, 0}, {50, 0}, {8, 3.5}, {50, 3.5}));
    check_cut(low, POINTS({24, 9}, {25, 9}), POINTS({24, 0}, {25, 0}, {24, 9}, {25, 9}));
    check_cut(POINTS({0, 0}, {0, 0}, {8, 0}, {8, 0}, {20, 0}, {20, 0}, {50, 0}),
              POINTS({8, 2}, {8, 2}, {30, 2}), POINTS({8, 0}, {30, 0}, {8, 2}, {30, 2}));

    attempt made = try_curves(low, POINTS({8, 3.5}, {50, 3.5}), LEASH_DIRECTION_SAME, LEASH_TRIM);
    assert_near(library_longest(made.pair).length, 3.5, 0);
    assert_span(made.pair, LEASH_PART_RED, 0.16, 1, 0);
    assert_true(made.cut_count == 1 && made.cuts[0].length == 8);
    leash_link link;
    assert_int_equal(leash_pair_link(made.pair, 0, 0, &link, NULL), LEASH_OK);
    assert_point(link.red_point, 8, 0, 0);
    attempt_free(&made);
}

static void hooks_are_cut(void **state) {
    (void)state;
    const points low = POINTS({0, 0}, {40, 0});
    const points square = POINTS({0.5, 5}, {40, 5}, {0.5, 0}, {40, 0});
    check_cut(POINTS({1, 8}, {0.5, 5}, {40, 5}), low, square);
    check_cut(POINTS({10, 8}, {0.5, 8}, {0.5, 5}, {40, 5}), low, square);
    check_cut(POINTS({0.5, 8}, {0.5, 6}, {0.5, 5}, {40, 5}), POINTS({-9, 0}, {40, 0}), square);
    check_cut(POINTS({2, 8}, {0.5, 5}, {40, 5}), POINTS({2, -3}, {0.5, 0}, {40, 0}),
              POINTS({2, 5}, {40, 5}, {2, 0}, {40, 0}));
}

static void what_needs_no_cut_stays_whole(void **state) {
    (void)state;
    const points low = POINTS({0, 0}, {100, 0});
    check_whole(low, POINTS({0, 10}, {100, 10}));
    check_whole(low, POINTS({0, 10}, {100, 4}));
    check_whole(low, POINTS({0, 90}, {100, 1}));
    check_whole(POINTS({0, 5}, {100, 1}), POINTS({0, -5}, {100, -1}));
    check_whole(POINTS({0, 50}, {60, 0}), POINTS({0, -50}, {60, 0}));
    check_whole(POINTS({0, 0}, {50, 9}, {100, 0}), low);
    check_whole(POINTS({0, 9}, {1, 4}, {5, 2}, {50, 2}),
                POINTS({0, -9}, {1, -4}, {5, -2}, {50, -2}));
}

static void banks_that_are_nowhere_opposite_stay_whole(void **state) {
    (void)state;
    check_whole(POINTS({0, 0}, {1, 0}), POINTS({3, 5}, {4, 5.5}));
    attempt made =
        try_curves(POINTS({0, 0}, {9, 0}), POINTS({4, 3}), LEASH_DIRECTION_AUTO, LEASH_TRIM);
    assert_int_equal(made.cut_count, 0);
    assert_near(library_longest(made.pair).length, sqrt(34), 1e-15);
    attempt_free(&made);
}

/* The inner bank of each passes the outer bank's start far more closely than its own start does. */
static void a_meander_that_comes_back_is_not_cut_there(void **state) {
    (void)state;
    const points outer = POINTS({0, 0}, {40, 0}, {40, 30}, {-6, 30}, {-6, -20});
    check_whole(POINTS({0, 5}, {35, 5}, {35, 25}, {-1, 25}, {-1, -20}), outer);
    check_cut(POINTS({12, 5}, {35, 5}, {35, 25}, {-1, 25}, {-1, -20}), outer,
              POINTS({12, 5}, {-1, -20}, {12, 0}, {-6, -20}));

    enum { COUNT = 300, LATE = 30 };
    leash_point spiral[2][COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        const double angle = 0.05 * (double)i;
        for (size_t bank = 0; bank < 2; bank++) {
            const double radius = 10 + angle + 5.5 * (double)bank;
            spiral[bank][i] = (leash_point){radius * cos(angle), radius * sin(angle)};
        }
    }
    for (size_t late = 0; late < 2; late++) {
        trial shape = {.tolerance = 0.6};
        for (size_t bank = 0; bank < 2; bank++) {
            const size_t first = bank == late ? LATE : 0;
            shape.banks[bank] = (points){spiral[bank] + first, COUNT - first};
            shape.ends[bank][0] = spiral[bank][LATE];
            shape.ends[bank][1] = spiral[bank][COUNT - 1];
        }
        check(shape);
    }
}

/* The short bank starts beside the long one's way back, and heads for its start. */
static void an_overhang_may_go_round_a_hairpin(void **state) {
    (void)state;
    check_cut(POINTS({0, 0}, {60, 0}, {60, 12}, {-30, 12}), POINTS({50, 10}, {-30, 10}),
              POINTS({50, 12}, {-30, 12}, {50, 10}, {-30, 10}));
}

/* Two versions of a meandering line, or a river's two banks. */
static void meanders_with_long_overhangs(void **state) {
    (void)state;
    generator random = {4};
    for (size_t round = 0; round < 4 + test_rounds(40); round++) {
        leash_point lines[2][MOST_POINTS];
        trial shape = {.tolerance = 0.5, .crossing = round % 2 == 1};
        const double wave = 0.05 + 0.05 * random_unit(&random);
        const double phase = 7 * random_unit(&random);
        leash_point middle = {0, 0};
        for (size_t i = 0; i < MOST_POINTS; i++) {
            const double heading = 1.7 * sin(phase + wave * (double)i);
            const double aside = shape.crossing ? 0.4 * sin(0.7 * (double)i) : 1;
            middle = (leash_point){middle.x + cos(heading), middle.y + sin(heading)};
            lines[0][i] = middle;
            lines[1][i] =
                (leash_point){middle.x - aside * sin(heading), middle.y + aside * cos(heading)};
        }
        const size_t first = random_below(&random, 170);
        const size_t end = MOST_POINTS - random_below(&random, 170);
        const bool nested = round % 4 < 2;
        shape.banks[0] = (points){lines[0] + first, (nested ? end : MOST_POINTS) - first};
        shape.banks[1] = (points){lines[1], nested ? MOST_POINTS : end};
        for (size_t bank = 0; bank < 2; bank++) {
            shape.ends[bank][0] = lines[bank][first];
            shape.ends[bank][1] = lines[bank][end - 1];
        }
        const bool back[2] = {random_below(&random, 2) == 1, random_below(&random, 2) == 1};
        check_variant(&shape, random_below(&random, 2) == 1, back, 1 + random_unit(&random));
    }
}

/* Each limb of the long curve runs much as the short one does, a wavelength or more away. */
static void an_overhang_may_run_on_through_further_meanders(void **state) {
    (void)state;
    enum { COUNT = 1500 };
    static leash_point lines[2][COUNT];
    generator random = {9};
    for (size_t round = 0; round < 60 + test_rounds(300); round++) {
        const double swing = 1.9 + 0.15 * random_unit(&random);
        const double wave = 0.03 + 0.05 * random_unit(&random);
        const double phase = 7 * random_unit(&random);
        leash_point middle = {0, 0};
        for (size_t i = 0; i < COUNT; i++) {
            const double heading = swing * sin(phase + wave * (double)i);
            const double aside = round % 2 == 1 ? 0.4 * sin(0.7 * (double)i) : 1;
            middle = (leash_point){middle.x + cos(heading), middle.y + sin(heading)};
            lines[0][i] = middle;
            lines[1][i] =
                (leash_point){middle.x - aside * sin(heading), middle.y + aside * cos(heading)};
        }
        const size_t count = 20 + random_below(&random, 300);
        const size_t first = random_below(&random, COUNT - count);
        const points banks[2] = {{lines[0], COUNT}, {lines[1] + first, count}};
        const size_t red = round / 2 % 2;
        attempt made = try_curves(banks[red], banks[!red], LEASH_DIRECTION_SAME, LEASH_TRIM);
        for (size_t i = 0; i < 4; i++) {
            const leash_part part = i / 2 == red ? LEASH_PART_RED : LEASH_PART_BLUE;
            const leash_point wanted = lines[i / 2][first + i % 2 * (count - 1)];
            assert_point(end_after_cuts(&made, banks[i / 2], part, i % 2), wanted.x, wanted.y, 0.5);
        }
        attempt_free(&made);
    }
}

/* No point of the long bank is square to the short one's start. */
static void a_bank_that_turns_away_is_cut_at_the_nearest_point(void **state) {
    (void)state;
    const attempt made = try_curves(POINTS({9, 90}, {3, 5}, {4, 1}, {50, 1}),
                                    POINTS({0, 0}, {50, 0}), LEASH_DIRECTION_SAME, LEASH_TRIM);
    assert_point(made.cuts[0].point, 4, 1, 1e-12);
    assert_near(library_longest(made.pair).length, 1, 1e-12);
    leash_pair_destroy(made.pair);
}

/* The lane passes over its own start, which no cut at an end should hide. */
static void a_lane_that_crosses_its_own_mouth_is_no_hook(void **state) {
    (void)state;
    const attempt made = try_curves(POINTS({0, 5}, {35, 5}, {35, 25}, {-9, 25}, {-9, 3}, {9, 3}),
                                    POINTS({0, 0}, {40, 0}, {40, 30}, {-14, 30}, {-14, 1}, {9, 1}),
                                    LEASH_DIRECTION_SAME, LEASH_TRIM);
    assert_true(made.status == LEASH_NOT_SIMPLE && made.cut_count == 0);
}

static size_t scribble(generator *random, double north, leash_point *line) {
    const size_t count = 1 + random_below(random, 7);
    for (size_t i = 0; i < count; i++) {
        line[i] = (leash_point){(double)(2 * i + random_below(random, 7)),
                                north + (double)random_below(random, 4)};
    }
    return count;
}

/* A small grid is full of ties, repeats and touching edges. */
static void scribbles_are_cut_the_same_in_any_order(void **state) {
    (void)state;
    generator random = {7};
    size_t pairs = 0;
    for (size_t round = 0; round < 200 + test_rounds(5000); round++) {
        leash_point room[4][8];
        const points red = {room[0], scribble(&random, 0, room[0])};
        const points blue = {room[1], scribble(&random, (double)(round % 6), room[1])};
        attempt made = try_curves(red, blue, LEASH_DIRECTION_SAME, LEASH_TRIM);
        attempt other = try_curves(backward(blue, room[2]), backward(red, room[3]),
                                   LEASH_DIRECTION_SAME, LEASH_TRIM);
        assert_int_equal(made.status, other.status);
        assert_int_equal(made.cut_count, other.cut_count);
        for (size_t i = 0; i < made.cut_count; i++) {
            const leash_point mirror = other.cuts[made.cut_count - 1 - i].point;
            assert_point(made.cuts[i].point, mirror.x, mirror.y, 0);
        }
        attempt_free(&made);
        attempt_free(&other);
        made = try_curves(red, blue, LEASH_DIRECTION_AUTO, LEASH_TRIM | LEASH_REPAIR);
        if (made.pair) {
            assert_consistent(made.pair);
            pairs++;
        }
        attempt_free(&made);
    }
    assert_true(pairs > 50);
}

/* The large loop goes with the overhang, and then the small one can be repaired. */
static void trims_and_then_repairs(void **state) {
    (void)state;
    const points red = POINTS({-50, 0}, {-20, 0}, {-20, -20}, {-40, -20}, {-40, 1}, {0, 0}, {22, 0},
                              {22, -2}, {20, -2}, {20, 1}, {30, 0}, {100, 0});
    const points blue = POINTS({10, 10}, {90, 10});
    assert_int_not_equal(try_curves(red, blue, LEASH_DIRECTION_SAME, LEASH_REPAIR).status,
                         LEASH_OK);
    attempt made = try_curves(blue, red, LEASH_DIRECTION_SAME, LEASH_TRIM | LEASH_REPAIR);
    assert_consistent(made.pair);
    assert_span(made.pair, LEASH_PART_BLUE, 5 + 10.0 / 22, 10 + 6.0 / 7, 1e-12);
    assert_true(made.cut_count == 3 && made.cuts[2].type == LEASH_CUT_LOOP);
    assert_near(made.cuts[2].position, 5 + 20.0 / 22, 1e-12);
    attempt_free(&made);
}

static void faults_keep_their_places(void **state) {
    (void)state;
    const points high = POINTS({25, 5}, {50, 5});
    attempt made = try_curves(POINTS({0, 0}, {9, 0}, {20, 0}, {38, 0}, {40, 7}, {42, 0}, {50, 0}),
                              high, LEASH_DIRECTION_SAME, LEASH_TRIM);
    assert_int_equal(made.status, LEASH_NOT_SIMPLE);
    assert_in_range(made.error.places[0].index, 3, 4);
    made = try_curves(POINTS({0, 0}, {INFINITY, 0}, {9, 0}, {50, 0}), high, LEASH_DIRECTION_AUTO,
                      LEASH_TRIM);
    assert_true(made.status == LEASH_NOT_FINITE && made.error.places[0].index == 1);
    made = try_curves(high, POINTS({0, 0}, {9, 0}, {20, 0}, {40, 1e-200}, {50, 0}),
                      LEASH_DIRECTION_AUTO, LEASH_TRIM);
    assert_true(made.status == LEASH_LIMIT && made.error.places[0].index == 3);
    made = try_curves(POINTS({0, 0}, {9, 0}, {9, 9}, {0, 9}, {0, 0}),
                      POINTS({5, 3}, {6, 3}, {6, 6}, {3, 6}, {3, 3}, {5, 3}), LEASH_DIRECTION_SAME,
                      LEASH_TRIM);
    assert_true(made.status == LEASH_NOT_SIMPLE && made.cut_count == 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(staggered_banks_end_square),
        cmocka_unit_test(hooks_are_cut),
        cmocka_unit_test(what_needs_no_cut_stays_whole),
        cmocka_unit_test(banks_that_are_nowhere_opposite_stay_whole),
        cmocka_unit_test(a_meander_that_comes_back_is_not_cut_there),
        cmocka_unit_test(an_overhang_may_go_round_a_hairpin),
        cmocka_unit_test(meanders_with_long_overhangs),
        cmocka_unit_test(an_overhang_may_run_on_through_further_meanders),
        cmocka_unit_test(a_bank_that_turns_away_is_cut_at_the_nearest_point),
        cmocka_unit_test(a_lane_that_crosses_its_own_mouth_is_no_hook),
        cmocka_unit_test(scribbles_are_cut_the_same_in_any_order),
        cmocka_unit_test(trims_and_then_repairs),
        cmocka_unit_test(faults_keep_their_places),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
