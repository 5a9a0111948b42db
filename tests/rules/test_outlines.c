/* Nested rings that are cut up, turned, shuffled and rounded come back as the same polygons. */
#include <stdlib.h>
#include <string.h>

#include "rules/outlines.h"
#include "support/testing.h"

enum { LAKES = 3, DEPTH = 4, SIDES = 7, LINES = LAKES * DEPTH * SIDES };

static size_t draw(uint64_t *state, size_t bound) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(*state >> 33) % bound;
}

static double radius_of(size_t lake, size_t depth) {
    return 100.0 * (double)(DEPTH - depth) + (double)lake;
}

static leash_point corner(size_t ring, size_t side, uint64_t *state) {
    const size_t lake = ring / DEPTH;
    const double radius = radius_of(lake, ring % DEPTH);
    const double angle = 2 * acos(-1) * (double)side / SIDES;
    return (leash_point){5e5 + 1000.0 * (double)lake + radius * cos(angle) +
                             1e-6 * (double)draw(state, 99),
                         radius * sin(angle) + 1e-6 * (double)draw(state, 99)};
}

static void rings_come_back_from_any_order(void **unused) {
    (void)unused;
    for (uint64_t seed = 0, state = 0; seed < 200; state = ++seed) {
        leash_point points[2 * LINES] = {{0, 0}};
        size_t sizes[LINES];
        for (size_t i = 0; i < LINES; i++) {
            const size_t place = draw(&state, i + 1);
            const size_t turned = draw(&state, 2);
            memmove(&points[2 * i], &points[2 * place], 2 * sizeof *points);
            points[2 * place + turned] = corner(i / SIDES, i % SIDES, &state);
            points[2 * place + 1 - turned] = corner(i / SIDES, i % SIDES + 1, &state);
            sizes[i] = 2;
        }
        line_set set = {points, sizes, LINES};
        line_origin origins[LINES];
        rule_note notes[OUTLINE_NOTES];
        assert_true(outlines_sort(&set, (outline_terms){.seam = 0}, origins, notes));
        assert_int_equal(set.count, LAKES * DEPTH);
        for (size_t i = 0; i < set.count; i++) {
            const strand ring = {&points[i * (SIDES + 1)], sizes[i]};
            assert_int_equal(ring.count, SIDES + 1);
            assert_true(is_closed(ring));
            assert_int_equal(origins[i].shore, origins[i - i % 2].line);
            /* Each shore has the island that is next inside it. */
            const double side = 2 * sin(acos(-1) / SIDES);
            const double radius = path_length(ring.points, ring.count) / SIDES / side;
            const double shore =
                path_length(&points[(i - i % 2) * (SIDES + 1)], SIDES + 1) / SIDES / side;
            assert_near(shore - radius, i % 2 == 0 ? 0 : 100, 1e-3);
            assert_int_equal((int)((shore + 50) / 100) % 2, 0);
        }
    }
}

static void a_ring_in_the_notch_of_another_is_no_island(void **unused) {
    (void)unused;
    leash_point points[] = {{0, 0}, {9, 0}, {9, 4}, {4, 4}, {4, 9}, {0, 9},
                            {0, 0}, {4, 4}, {9, 4}, {9, 9}, {4, 9}, {4, 4}};
    line_set set = {points, (size_t[]){7, 5}, 2};
    line_origin origins[2];
    rule_note notes[OUTLINE_NOTES];
    assert_true(outlines_sort(&set, (outline_terms){.seam = 0}, origins, notes));
    assert_int_equal(origins[0].shore, 0);
    assert_int_equal(origins[1].shore, 1);
}

static void what_is_not_finite_is_left_for_the_library(void **unused) {
    (void)unused;
    const double bad[] = {NAN, INFINITY, -INFINITY, 1e308};
    for (size_t i = 0; i < 4 * 20; i++) {
        leash_point points[] = {{0, 0}, {9, 0}, {0, 9}, {0, 0}, {1, 1},
                                {2, 1}, {1, 2}, {1, 1}, {5, 5}, {6, 5}};
        *(i % 2 == 0 ? &points[i / 8].x : &points[i / 8].y) = bad[i / 2 % 4];
        line_set set = {points, (size_t[]){4, 4, 2}, 3};
        line_origin origins[3];
        rule_note notes[OUTLINE_NOTES];
        assert_true(outlines_sort(&set, (outline_terms){.seam = 0}, origins, notes));
        bool kept = false;
        for (size_t j = 0, at = 0; j < set.count; j++) {
            for (const size_t end = at + set.sizes[j]; at < end; at++) {
                kept = kept || !(fabs(points[at].x + points[at].y) < 1e300);
            }
        }
        assert_true(kept);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rings_come_back_from_any_order),
        cmocka_unit_test(a_ring_in_the_notch_of_another_is_no_island),
        cmocka_unit_test(what_is_not_finite_is_left_for_the_library),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
