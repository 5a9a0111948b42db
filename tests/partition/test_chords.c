/* The cut curves, stage 1 (chords) and stage 2 (x-monotone curves), against brute force. */
#include "base/memory.h"
#include "partition/monotone.h"
#include "support/data.h"
#include "support/require.h"
#include "support/testing.h"
#include "synthetic.h"

typedef struct example {
    lsh_knots knots[2];
    lsh_cut_curve curves[2];
    lsh_diagonal chords;
    lsh_cut_box *boxes; /* what stage 1 splits the whole into */
    bool *separated;
    size_t count;
} example;

static void split(example *made) {
    lsh_splitter splitter;
    lsh_splitter_start(&splitter, &made->chords, whole_box(made->curves));
    lsh_cut_box box;
    bool separated = false;
    while (lsh_splitter_next(&splitter, &box, &separated)) {
        made->boxes = must_grow(made->boxes, made->count, sizeof box);
        made->separated = must_grow(made->separated, made->count, sizeof separated);
        made->boxes[made->count] = box;
        made->separated[made->count++] = separated;
    }
}

static void for_each_example(void (*check)(const example *made)) {
    const lsh_context context = plain_context();
    generator random = {1};
    for (uint32_t round = 0; round < test_rounds(1000); round++) {
        example made = {0};
        synthetic_curves(&random, 1 + round % 40, made.knots);
        REQUIRE(lsh_cuts_create(&context, made.knots, made.curves) == LEASH_OK);
        REQUIRE(lsh_diagonal_create(&context, made.curves, LSH_Y, &made.chords) == LEASH_OK);
        split(&made);
        check(&made);
        free(made.boxes);
        free(made.separated);
        lsh_release(&context, made.chords.chords);
        lsh_cuts_destroy(&context, made.curves);
        free_curves(made.knots);
    }
}

static void assert_in_order(const lsh_cut_curve *curve) {
    for (uint32_t i = 0; i < curve->segments; i++) {
        assert_false(lsh_dd_less(curve->points[i + 1].x, curve->points[i].x));
        assert_false(lsh_dd_less(curve->points[i + 1].y, curve->points[i].y));
        const lsh_piece_site from = curve->sites[i];
        const lsh_piece_site to = curve->sites[i + 1];
        assert_true(to.piece == from.piece ? to.fraction >= from.fraction
                                           : to.piece == from.piece + 1 && to.fraction == 0);
    }
}

static bool passes_over(const lsh_knot *segment, const lsh_knot *knot, lsh_coordinate coordinate) {
    const lsh_dd level = lsh_level(knot, coordinate);
    return lsh_dd_less(lsh_level(&segment[0], coordinate), level) &&
           lsh_dd_less(level, lsh_level(&segment[1], coordinate));
}

static void check_cuts(const example *made) {
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        const lsh_cut_curve *curve = &made->curves[color];
        const lsh_knots *other = &made->knots[lsh_other(color)];
        assert_in_order(curve);
        for (uint32_t i = 0; i <= curve->segments; i++) {
            const lsh_knot expected = knot_at(&made->knots[color], curve->sites[i]);
            assert_near(curve->points[i].x.high, expected.x.high, 1e-12);
            assert_near(curve->points[i].y.high, expected.y.high, 1e-12);
            assert_near(curve->points[i].off, expected.off, 1e-12);
            for (uint32_t k = 0; i < curve->segments && k <= other->pieces; k++) {
                assert_false(passes_over(&curve->points[i], &other->items[k], LSH_X));
                assert_false(passes_over(&curve->points[i], &other->items[k], LSH_Y));
            }
        }
    }
}

static void cuts_lie_on_their_curve_at_every_level_of_the_other(void **state) {
    (void)state;
    for_each_example(check_cuts);
}

static lsh_dd far_below(generator *random) {
    const double high = -1000 * random_unit(random);
    return lsh_exact_sum(high, 0x1p-50 * random_unit(random));
}

/* Levels that differ only in the last bits of the low word, where interpolation is all rounding. */
static void cuts_stay_in_order_in_the_last_bit(void **state) {
    (void)state;
    const lsh_context context = plain_context();
    generator random = {2};
    for (int round = 0; round < 300; round++) {
        const double x = 1 + random_unit(&random);
        const double y = 1 + random_unit(&random);
        lsh_knot red[2] = {{far_below(&random), far_below(&random), 1},
                           {{x, 0x1p-54}, {y, 0x1p-54}, 0}};
        lsh_knot blue[40];
        for (int i = 0; i < 40; i++) {
            const double low = 0x1p-54 - (39 - i) * 0x1p-107;
            blue[i] = (lsh_knot){{x, low}, {y, low}, 0};
        }
        lsh_cut_curve curves[2];
        REQUIRE(lsh_cuts_create(&context, (lsh_knots[]){{red, 1}, {blue, 39}}, curves) == LEASH_OK);
        assert_true(curves[LSH_RED].segments >= 40);
        assert_in_order(&curves[LSH_RED]);
        lsh_cuts_destroy(&context, curves);
    }
}

static void check_chords(const example *made) {
    const lsh_cut_box whole = whole_box(made->curves);
    const lsh_cut_corner *chords = made->chords.chords;
    assert_int_equal(made->chords.count, made->knots[0].pieces + made->knots[1].pieces + 2);
    assert_memory_equal(&chords[0], &whole.first, sizeof whole.first);
    assert_memory_equal(&chords[made->chords.count - 1], &whole.last, sizeof whole.last);
    for (size_t i = 1; i < made->chords.count; i++) {
        for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
            const uint32_t at = chords[i].at[color];
            assert_true(chords[i - 1].at[color] <= at);
            for (uint32_t point = chords[i - 1].at[color] + 1; point < at; point++) {
                assert_false(lsh_is_knot(&made->curves[color], point));
            }
            const lsh_color other = lsh_other(color);
            lsh_cut_box flank = whole;
            flank.first.at[color] = at;
            flank.last.at[other] = chords[i].at[other];
            assert_true(at == whole.last.at[color] || chords[i].at[other] == 0 ||
                        brute_is_separated(made->curves, LSH_Y, flank));
        }
    }
}

static void each_knot_has_a_chord_that_separates_its_flanks(void **state) {
    (void)state;
    for_each_example(check_chords);
}

static void check_boxes(const example *made) {
    assert_regions_in_order(whole_box(made->curves), made->boxes, made->count);
    for (size_t i = 0; i < made->count; i++) {
        const lsh_cut_box box = made->boxes[i];
        assert_int_equal(made->separated[i], brute_is_separated(made->curves, LSH_Y, box));
        assert_true(made->separated[i] || inner_knots(made->curves, box) == 0);
    }
}

static void boxes_tile_the_space_and_are_separated_or_trivial(void **state) {
    (void)state;
    for_each_example(check_boxes);
}

/* A segment is in one box for each halving, two at the outer chords, and one at the bottom. */
static void check_balance(const example *made) {
    const double most = floor(log2((double)made->chords.count)) + 4;
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        for (uint32_t segment = 0; segment < made->curves[color].segments; segment++) {
            int boxes = 0;
            for (size_t i = 0; i < made->count; i++) {
                const lsh_cut_box box = made->boxes[i];
                boxes += box.first.at[color] <= segment && segment < box.last.at[color];
            }
            assert_true(boxes <= most);
        }
    }
}

static void the_recursion_is_balanced_whatever_the_ties(void **state) {
    (void)state;
    for_each_example(check_balance);
}

static void check_monotone_pair(const lsh_cut_curve curves[2], lsh_cut_box box) {
    const lsh_monotone_pair pair = lsh_make_monotone(curves, &box);
    for (uint32_t i = box.first.at[LSH_RED]; i <= box.last.at[LSH_RED]; i++) {
        for (uint32_t j = box.first.at[LSH_BLUE]; j <= box.last.at[LSH_BLUE]; j++) {
            const lsh_projection red = lsh_project(&pair, LSH_RED, i);
            const lsh_projection blue = lsh_project(&pair, LSH_BLUE, j);
            assert_true(red.away >= 0 && blue.away >= 0);
            assert_near(fabs(red.along.high - blue.along.high) + red.away + blue.away,
                        lsh_knot_distance(&curves[LSH_RED].points[i], &curves[LSH_BLUE].points[j]),
                        1e-12);
        }
    }
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        for (uint32_t i = box.first.at[color]; i < box.last.at[color]; i++) {
            assert_false(lsh_dd_less(lsh_project(&pair, color, i + 1).along,
                                     lsh_project(&pair, color, i).along));
        }
    }
}

static void check_monotone(const example *made) {
    for (size_t i = 0; i < made->count; i++) {
        if (made->separated[i]) {
            check_monotone_pair(made->curves, made->boxes[i]);
        }
    }
}

static void monotone_curves_keep_every_distance(void **state) {
    (void)state;
    for_each_example(check_monotone);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cuts_lie_on_their_curve_at_every_level_of_the_other),
        cmocka_unit_test(cuts_stay_in_order_in_the_last_bit),
        cmocka_unit_test(each_knot_has_a_chord_that_separates_its_flanks),
        cmocka_unit_test(boxes_tile_the_space_and_are_separated_or_trivial),
        cmocka_unit_test(the_recursion_is_balanced_whatever_the_ties),
        cmocka_unit_test(monotone_curves_keep_every_distance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
