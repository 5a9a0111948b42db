/* Curves that cross, with answers known by hand: in both roles and both directions, closed, untidy,
 * and refused. */
#include <string.h>

#include "lens/scrutiny.h"
#include "support/data.h"
#include "support/require.h"
#include "support/testing.h"

static const double PI = 3.14159265358979323846;

static leash_status make(test_curve red, test_curve blue, const leash_options *options,
                         leash_pair **pair, leash_error *error) {
    return leash_pair_from_curves(red.points, red.count, blue.points, blue.count, options, pair,
                                  error);
}

static leash_pair *must_make(test_curve red, test_curve blue, const leash_options *options) {
    leash_pair *pair = NULL;
    leash_error error;
    if (make(red, blue, options, &pair, &error) != LEASH_OK) {
        fail_msg("%s", error.message);
    }
    return pair;
}

static double distance_of(test_curve red, test_curve blue, const leash_options *options) {
    leash_pair *pair = must_make(red, blue, options);
    const double distance = scrutinize_pair((test_curve[]){red, blue}, pair, options->metric);
    leash_pair_destroy(pair);
    return distance;
}

static leash_error refusal(test_curve red, test_curve blue, const leash_options *options,
                           leash_status status, const char *words) {
    leash_pair *pair = NULL;
    leash_error error;
    assert_int_equal(make(red, blue, options, &pair, NULL), status);
    assert_int_equal(make(red, blue, options, &pair, &error), status);
    assert_null(pair);
    if (!strstr(error.message, words)) {
        fail_msg("\"%s\" lacks \"%s\"", error.message, words);
    }
    return error;
}

static test_curve turned(test_curve curve, leash_point *room) {
    for (size_t i = 0; i < curve.count; i++) {
        room[i] = curve.points[curve.count - 1 - i];
    }
    return (test_curve){room, curve.count};
}

static void expect_every_way(test_curve a, test_curve b, double expected) {
    leash_point room[2][16];
    for (int way = 0; way < 8; way++) {
        const test_curve one = way & 1 ? turned(a, room[0]) : a;
        const test_curve two = way & 2 ? turned(b, room[1]) : b;
        leash_options options = crossing_options(LEASH_L2);
        options.direction =
            (way & 1) == (way >> 1 & 1) ? LEASH_DIRECTION_SAME : LEASH_DIRECTION_OPPOSITE;
        assert_near(distance_of(way & 4 ? two : one, way & 4 ? one : two, &options), expected,
                    1e-12);
        options.direction = LEASH_DIRECTION_AUTO;
        assert_near(distance_of(way & 4 ? two : one, way & 4 ? one : two, &options), expected,
                    1e-12);
    }
}

static void simplest_shapes(void **state) {
    (void)state;
    const test_curve line = CURVE({0, 0}, {12, 0});
    expect_every_way(line, line, 0);
    expect_every_way(line, CURVE({0, 1}, {12, -2}), 2);
    expect_every_way(line, CURVE({0, 0}, {3, 2}, {3, 2}, {9, -3}, {12, 0}, {12, 0}), 3);
    expect_every_way(line, CURVE({0, 1}, {4, 0}, {8, 0}, {12, 1.5}), 1.5);
    expect_every_way(line, CURVE({2, 0}, {5, 0}, {13, 0}), 2);
    expect_every_way(line, CURVE({0, 1}, {12, 1}), 1);
    expect_every_way(line, CURVE({5, 0}), 7);
    expect_every_way(CURVE({1, 1}), CURVE({1, 1}, {1, 1}), 0);
    expect_every_way(CURVE({1, 1}), CURVE({4, 5}), 5);
}

/* The ends are about as far apart either way, so the meetings must tell the direction. */
static void direction_from_meetings(void **state) {
    (void)state;
    expect_every_way(CURVE({0, 1}, {0, 4}, {9, 4}, {9, -4}, {0, -4}, {0, -1}),
                     CURVE({-3, 1}, {-3, 5}, {8, 3}, {10, -3}, {-3, -5}, {-3, -1}), sqrt(10));
    leash_options options = crossing_options(LEASH_L2);
    options.direction = LEASH_DIRECTION_AUTO;
    leash_pair *pair =
        must_make(CURVE({0, 1}, {0, 4}, {9, 4}, {9, -4}, {0, -4}, {0, -1}),
                  CURVE({-3, 0}, {-3, -5}, {10, -3}, {8, 3}, {-4, 5}, {-4, 0}), &options);
    assert_int_equal(leash_pair_fact(pair, LEASH_BLUE_REVERSED), 1);
    leash_pair_destroy(pair);
}

static bool collect(void *user, const leash_lens *lens) {
    leash_lens *lenses = user;
    const bool first = lenses->area == 0;
    lenses[!first] = *lens;
    return first;
}

static void what_a_pair_tells(void **state) {
    (void)state;
    leash_options options = crossing_options(LEASH_L1);
    leash_pair *pair = must_make(CURVE({0, 0}, {0, 0}, {12, 0}),
                                 CURVE({0, 0}, {2, 2}, {6, -2}, {8, 0}, {9, 0}, {12, 1}), &options);
    assert_int_equal(leash_pair_fact(pair, LEASH_MEETINGS), 4);
    assert_int_equal(leash_pair_fact(pair, LEASH_LENSES), 4);
    assert_int_equal(leash_pair_fact(pair, LEASH_RED_VERTICES), 2);
    assert_int_equal(leash_pair_fact(pair, (leash_fact)99), 0);
    assert_true(isnan(leash_pair_span(pair, LEASH_PART_RING).from));
    double positions[3];
    assert_int_equal(leash_pair_points(pair, LEASH_PART_RED, NULL, positions, 3), 3);
    assert_true(positions[0] == 0 && positions[1] == 1 && positions[2] == 2);
    assert_int_equal(leash_pair_points(pair, LEASH_PART_BLUE, NULL, NULL, 0), 6);
    assert_int_equal(leash_pair_points(pair, LEASH_PART_RING, NULL, NULL, 0), 9);
    leash_lens lenses[2] = {0};
    assert_int_equal(leash_pair_lenses(pair, collect, lenses, NULL), LEASH_OK);
    assert_true(lenses[0].area == 4 && lenses[1].area == -4 && lenses[1].outline_count == 3);
    assert_true(lenses[1].blue.from == 1.5 && lenses[1].blue.to == 3);
    leash_link link;
    assert_int_equal(leash_pair_link(pair, 0, 5, &link, NULL), LEASH_OK);
    assert_near(link.length, 13, 1e-13);
    assert_int_equal(leash_pair_link(pair, 0, 5.5, &link, NULL), LEASH_BAD_POSITION);
    assert_int_equal(leash_pair_link(pair, NAN, 0, &link, NULL), LEASH_BAD_POSITION);
    leash_line *line = NULL;
    leash_sections *sections = NULL;
    assert_int_equal(leash_pair_centerline(pair, 0, &line, NULL), LEASH_UNSUPPORTED);
    assert_int_equal(leash_pair_sections(pair, 0, 3, &sections, NULL), LEASH_UNSUPPORTED);
    assert_int_equal(leash_pair_check_matching(pair, &link, 1, &link, NULL), LEASH_UNSUPPORTED);
    assert_int_equal(leash_pair_lenses(pair, NULL, NULL, NULL), LEASH_BAD_ARGUMENT);
    leash_pair_destroy(pair);

    pair = must_make(CURVE({0, 0}, {12, 0}), CURVE({0, 0}, {12, 1}), &options);
    assert_int_equal(leash_pair_fact(pair, LEASH_LENSES), 0);
    assert_int_equal(leash_pair_lenses(pair, collect, NULL, NULL), LEASH_OK);
    assert_int_equal(leash_pair_centerline(pair, 0, &line, NULL), LEASH_OK);
    leash_line_destroy(line);
    leash_pair_destroy(pair);
}

static void refusals(void **state) {
    (void)state;
    const test_curve line = CURVE({0, 0}, {12, 0});
    const test_curve square = CURVE({0, 0}, {4, 0}, {4, 4}, {0, 4}, {0, 0});
    leash_options options = crossing_options(LEASH_L1);
    leash_error error = refusal(
        line, CURVE({0, 0}, {8, 2}, {8, -1}, {6, -1}, {6, 1}, {4, 0.5}, {4, -3}, {12, 0}), &options,
        LEASH_OUT_OF_ORDER, "edge 0 of the red curve meets edge 5 of the blue curve at (4, 0)");
    assert_true(error.point.x == 4 && error.places[1].index == 5);
    refusal(line, CURVE({12, 1}, {8, -1}, {4, 1}, {0, -1}), &options, LEASH_OUT_OF_ORDER,
            "opposite");
    refusal(line, CURVE({0, 3}, {-1, 3}, {-1, 2}, {4, 2}, {8, -1}), &options, LEASH_NOT_SIMPLE,
            "starts meets edge 2 of the blue curve at (0, 2)");
    refusal(line, CURVE({12, 1}, {0, 1}), &options, LEASH_NOT_SIMPLE, "opposite");
    refusal(line, CURVE({0, 1}, {6, -1}, {6, 1}, {2, -1}), &options, LEASH_NOT_SIMPLE,
            "edge 0 of the blue curve crosses edge 2");
    refusal(square, line, &options, LEASH_NOT_SIMPLE, "it is closed, and the other is not");
    refusal(square, CURVE({4, 4}, {8, 5}, {5, 8}, {4, 4}), &options, LEASH_NOT_SIMPLE,
            "neither lies inside");
    refusal(line, CURVE({0, 1}, {NAN, 0}), &options, LEASH_NOT_FINITE, "vertex 1 of the blue");
    options.allow_crossings = false;
    refusal(line, CURVE({0, 1}, {12, -1}), &options, LEASH_NOT_SIMPLE, "crosses");
}

/* The ring from another first vertex, and perhaps the other way round. */
static test_curve restarted(test_curve ring, size_t way, leash_point *room) {
    const size_t edges = ring.count - 1;
    for (size_t i = 0; i <= edges; i++) {
        room[i] = ring.points[(way / 2 + (way % 2 ? edges - i : i)) % edges];
    }
    return (test_curve){room, ring.count};
}

static void expect_of_rings(test_curve a, test_curve b, double expected) {
    const leash_options options = crossing_options(LEASH_L2);
    leash_point room[2][16];
    for (size_t way = 0; way < 64; way++) {
        const test_curve red = restarted(a, way % 8, room[0]);
        const test_curve blue = restarted(b, way / 8, room[1]);
        assert_near(distance_of(red, blue, &options), expected, 1e-10);
        assert_near(distance_of(blue, red, &options), expected, 1e-10);
    }
}

static void closed_curves(void **state) {
    (void)state;
    const test_curve square = CURVE({-2, -2}, {2, -2}, {2, 2}, {-2, 2}, {-2, -2});
    expect_of_rings(square, square, 0);
    expect_of_rings(square, CURVE({-3, 0}, {0, -3}, {3.5, 0}, {0, 3}, {-3, 0}), 1.5);
    expect_of_rings(square, CURVE({-2, -2}, {3, -3}, {3, 3}, {-3, 3}, {-2, -2}), sqrt(2));
    expect_of_rings(square, CURVE({-3, -3}, {3, -3}, {3, 3}, {-3, 3}, {-3, -3}), sqrt(2));
    const leash_options options = crossing_options(LEASH_L1);
    leash_pair *pair = must_make(square, square, &options);
    assert_int_equal(leash_pair_points(pair, LEASH_PART_RED, NULL, NULL, 0), 6);
    leash_pair_destroy(pair);
}

static void count_cut(void *user, const leash_cut *cut) {
    ((size_t *)user)[cut->type]++;
}

static void untidy_curves(void **state) {
    (void)state;
    size_t cuts[3] = {0};
    leash_options options = crossing_options(LEASH_L2);
    options.direction = LEASH_DIRECTION_AUTO;
    options.tidy = LEASH_TRIM | LEASH_REPAIR;
    options.cuts = (leash_cut_log){count_cut, cuts};
    const test_curve red = CURVE({-30, 0}, {100, 0});
    const test_curve blue = CURVE({120, -2}, {60, -2}, {50, 3}, {20, 3}, {21, 4}, {21, 2}, {0, 2});
    leash_pair *pair = must_make(red, blue, &options);
    assert_near(library_longest(pair).length, 3, 1e-12);
    assert_true(cuts[LEASH_CUT_LOOP] == 1 && cuts[LEASH_CUT_HEAD] == 2 &&
                cuts[LEASH_CUT_TAIL] == 0);
    assert_near(leash_pair_span(pair, LEASH_PART_BLUE).to, 1.0 / 3, 1e-12);
    leash_pair_destroy(pair);
    /* Curves that don't meet are tidied twice, and the cuts are told once. */
    assert_near(distance_of(red, CURVE({0, 2}, {100, 2}), &options), 2, 1e-12);
    assert_int_equal(cuts[LEASH_CUT_HEAD], 3);
    refusal(red, CURVE({0, 2}, {60, 2}, {60, 30}, {30, 30}, {30, -2}, {200, -2}), &options,
            LEASH_LARGE_LOOP, "blue");
    const test_curve ring = CURVE({0, 0}, {0, -1}, {-1, 0}, {40, 0}, {40, 40}, {0, 40}, {0, 0});
    pair = must_make(CURVE({0, 0}, {40, 0}, {40, 40}, {20, 42}, {0, 40}, {0, 0}), ring, &options);
    assert_near(library_longest(pair).length, 2, 1e-12);
    leash_pair_destroy(pair);
}

/* Long slanted edges, each of whose boxes holds all the others, against a dense line. */
static void long_edges_against_dense_ones(void **state) {
    (void)state;
    enum { TEETH = 20000 };
    leash_point *red = must_allocate(2 * TEETH, sizeof *red);
    leash_point *blue = red + TEETH;
    for (size_t i = 0; i < TEETH; i++) {
        const double height = i % 2 ? 1e6 : -1e6;
        red[i] = (leash_point){(double)i + height, height};
        blue[i] = (leash_point){(double)i, 0.25 * sin(PI * (double)i / 7)};
    }
    const leash_options options = crossing_options(LEASH_LINF);
    leash_pair *pair = must_make((test_curve){red, TEETH}, (test_curve){blue, TEETH}, &options);
    assert_int_equal(leash_pair_fact(pair, LEASH_MEETINGS), TEETH - 1);
    assert_near(library_longest(pair).length, 1e6, 1);
    leash_pair_destroy(pair);
    free(red);
}

/* Red folds forty times toward blue, from an ulp off it to far past what mending reaches. Where
 * rounding the lens's tips takes blue across the first fold, no mending helps. The leash must go
 * round the folds, and a straight one of 68 would be wrong. */
static void a_wide_lens_beyond_mending_is_refused(void **state) {
    (void)state;
    enum { FOLDS = 40 };
    const leash_options options = crossing_options(LEASH_L2);
    const test_curve blue = CURVE({-30, -10}, {90, 30});
    size_t refused = 0;
    for (int round = 0; round < 12; round++) {
        leash_point red[3 * FOLDS + 7] = {{-30, -10}, {-1 + round * 0.1, -9}, {1, 40}};
        size_t count = 3;
        double ulps = 1;
        for (int i = 0; i < FOLDS; i++) {
            const double half_width = (i % 2 == 0 ? 1 : -1) * (20 - 0.25 * i);
            red[count++] = (leash_point){30 - half_width, 50};
            red[count++] = (leash_point){30, 10 + ldexp(floor(ulps + 0.5) + i, -49)};
            red[count++] = (leash_point){30 + half_width, 50};
            ulps *= 1.5;
        }
        const leash_point rest[] = {{30, 60}, {70, 60}, {75 - round * 0.3, 0}, {90, 30}};
        memcpy(red + count, rest, sizeof rest);
        leash_pair *pair = must_make((test_curve){red, count + 4}, blue, &options);
        leash_link longest;
        leash_error error;
        if (leash_pair_distance(pair, &longest, &error) == LEASH_OK) {
            assert_true(longest.length > 120);
        } else {
            assert_int_equal(error.status, LEASH_NOT_SIMPLE);
            assert_non_null(strstr(error.message, "tangled within rounding"));
            assert_true(error.places[0].part == LEASH_PART_RED && error.places[0].index == 1);
            assert_near(error.point.x, 30, 1e-6);
            refused++;
        }
        leash_pair_destroy(pair);
    }
    assert_true(refused > 0);
}

/* A zigzag with vertices on the way, some in clusters, each off by up to `ulps`. */
static size_t blurred_copy(const leash_point corners[7], double ulps, generator *random,
                           leash_point *line) {
    size_t count = 0;
    for (size_t i = 0; i < 6; i++) {
        double share = 0;
        for (size_t k = 0; k < 12 && share < 1; k++) {
            const double off = count == 0 ? 0 : ulps * 0x1p-52 * (2 * random_unit(random) - 1);
            line[count++] = (leash_point){
                corners[i].x + share * (corners[i + 1].x - corners[i].x),
                (corners[i].y + share * (corners[i + 1].y - corners[i].y)) * (1 + off)};
            share += (random_below(random, 3) == 0 ? 1e-12 : 0.6) * (0.5 + random_unit(random));
        }
    }
    line[count++] = corners[6];
    return count;
}

/* Now and then a lens round a corner is beyond mending, but it is no wider than that reaches. */
static void copies_that_differ_by_rounding_are_never_refused(void **state) {
    (void)state;
    const leash_options options = crossing_options(LEASH_L2);
    generator random = {3};
    for (size_t round = 0; round < 1000 + test_rounds(2000); round++) {
        leash_point corners[7];
        for (size_t i = 0; i < 7; i++) {
            corners[i] = (leash_point){900 + 8 * (double)i + 7 * random_unit(&random),
                                       700 + 20 * random_unit(&random)};
        }
        leash_point lines[2][73];
        const test_curve red = {lines[0], blurred_copy(corners, 0, &random, lines[0])};
        const test_curve blue = {
            lines[1], blurred_copy(corners, ldexp(1, (int)(round % 9)), &random, lines[1])};
        leash_pair *pair = must_make(red, blue, &options);
        assert_true(library_longest(pair).length < 1e-8);
        leash_pair_destroy(pair);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(simplest_shapes),
        cmocka_unit_test(direction_from_meetings),
        cmocka_unit_test(what_a_pair_tells),
        cmocka_unit_test(refusals),
        cmocka_unit_test(closed_curves),
        cmocka_unit_test(untidy_curves),
        cmocka_unit_test(long_edges_against_dense_ones),
        cmocka_unit_test(a_wide_lens_beyond_mending_is_refused),
        cmocka_unit_test(copies_that_differ_by_rounding_are_never_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
