/* Channels of known width and middle, with and without side arms. */
#include <stdlib.h>

#include "channels.h"
#include "support/library.h"
#include "support/testing.h"
#include "verify.h"

/* The farthest that a path gets from another, at its vertices and halfway between them. */
static double stray(const leash_point *path, size_t count, const leash_point *other,
                    size_t other_count) {
    double farthest = 0;
    for (size_t i = 0; i + 1 < 2 * count; i++) {
        const leash_point a = path[i / 2];
        const leash_point b = path[(i + 1) / 2];
        const leash_point point = {(a.x + b.x) / 2, (a.y + b.y) / 2};
        farthest = fmax(farthest, distance_to_path(point, other, other_count));
    }
    return farthest;
}

static void assert_middle(const test_shape *shape, const leash_point *middle, size_t count,
                          double tolerance) {
    for (leash_metric metric = LEASH_L1; metric <= LEASH_LINF; metric++) {
        leash_pair *pair = pair_in(shape, metric);
        leash_line *line = must_centerline(pair, 0);
        const leash_point *points = leash_line_points(line);
        assert_near(stray(points, leash_line_count(line), middle, count), 0, tolerance);
        assert_near(stray(middle, count, points, leash_line_count(line)), 0, tolerance);
        assert_near(line_length(line) / path_length(middle, count), 1, 0.005);
        leash_line_destroy(line);
        leash_pair_destroy(pair);
    }
}

/* Sections within `margin` of an end are left out. */
static void assert_width(const test_shape *shape, double width, size_t margin) {
    leash_pair *pair = pair_in(shape, LEASH_L2);
    leash_sections *sections = must_sections(pair, 0, 100);
    for (size_t i = margin; i + margin < 100; i++) {
        assert_near(leash_sections_get(sections, i)->link.length, width, 0.01 * width);
        assert_false(leash_sections_get(sections, i)->side_arm);
    }
    leash_sections_destroy(sections);
    leash_pair_destroy(pair);
}

static void check_track(track way, const size_t counts[2], placement where) {
    enum { MIDDLE = 151 };
    test_shape shape = track_shape(way, counts[0], counts[1]);
    leash_point *middle = track_points(way, 0, MIDDLE);
    place_points(shape.points, shape.count, where);
    place_points(middle, MIDDLE, where);
    assert_middle(&shape, middle, MIDDLE, (way == hairpin ? 0.025 : 0.01) * where.scale);
    assert_width(&shape, where.scale, 0);
    free(middle);
    shape_free(&shape);
}

static void bends_keep_their_width_and_middle(void **state) {
    (void)state;
    const track ways[] = {hairpin, arch, wave};
    const size_t counts[][2] = {{121, 121}, {100, 2002}, {901, 106}};
    for (size_t way = 0; way < COUNT_OF(ways); way++) {
        for (size_t i = 0; i < COUNT_OF(counts); i++) {
            check_track(ways[way], counts[i], (placement){0.4 * (double)i, 1, 0});
        }
    }
}

static void scale_and_place_dont_matter(void **state) {
    (void)state;
    const placement places[] = {{1, 1e100, 0}, {2, 1e-100, 0}, {3, 1e-3, 1e7}};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        check_track(hairpin, (size_t[]){91, 130}, places[i]);
    }
}

static void four_vertices_are_enough(void **state) {
    (void)state;
    const double lengths[] = {0.3, 40, 1e9};
    for (size_t i = 0; i < 4 * COUNT_OF(lengths); i++) {
        const placement where = {M_PI / 8 * (double)(i % 4), 1, 0};
        const leash_point red[] = {{0, 0}, {lengths[i / 4], 0}};
        const leash_point blue[] = {{0, 1}, {lengths[i / 4], 1}};
        leash_point middle[] = {{0, 0.5}, {lengths[i / 4], 0.5}};
        test_shape shape = BETWEEN(red, blue);
        place_points(shape.points, shape.count, where);
        place_points(middle, 2, where);
        assert_middle(&shape, middle, 2, 0.01);
        assert_width(&shape, 1, 0);
        shape_free(&shape);
    }
}

static void slanting_ends_tilt_only_the_sections_beside_them(void **state) {
    (void)state;
    const leash_point red[] = {{0, 0}, {100, 0}};
    const leash_point blues[][2] = {{{5, 1}, {105, 1}}, {{-3, 1}, {108, 1}}, {{1, 1}, {99.5, 1}}};
    for (size_t i = 0; i < COUNT_OF(blues); i++) {
        const leash_point middle[] = {{blues[i][0].x / 2, 0.5}, {50 + blues[i][1].x / 2, 0.5}};
        test_shape shape = BETWEEN(red, blues[i]);
        assert_middle(&shape, middle, 2, 0.01);
        assert_width(&shape, 1, 5);
        shape_free(&shape);
    }
}

/* The channel runs from x = 0 to 20, between y = 0 and 1. */
static void check_tributary(const test_shape *shape, double mouth_from, double mouth_to) {
    assert_middle(shape, (leash_point[]){{0, 0.5}, {20, 0.5}}, 2, 0.01);
    leash_pair *pair = pair_in(shape, LEASH_L2);
    leash_sections *sections = must_sections(pair, 0.03, 0);
    size_t marked = 0;
    for (size_t i = 0; i < leash_sections_count(sections); i++) {
        const leash_section *section = leash_sections_get(sections, i);
        if (section->side_arm) {
            assert_true(section->station > mouth_from - 0.1 && section->station < mouth_to + 0.1);
            assert_true(section->link.length > 1.005);
            /* At the crossroads a square section would be wider than the distance. */
            assert_true(section->skew < 10);
            assert_near(section->channel_width * cos(section->skew / 57.29578), 1, 0.002);
            marked++;
        } else {
            assert_near(section->link.length, 1, 0.15);
        }
    }
    assert_true(marked > 0);
    leash_sections_destroy(sections);
    leash_pair_destroy(pair);
}

static void tributaries_are_marked_and_passed_by(void **state) {
    (void)state;
    const leash_point plain[] = {{0, 0}, {20, 0}};
    const leash_point square[] = {{0, 1}, {9, 1}, {9, 9}, {10, 9}, {10, 1}, {20, 1}};
    const leash_point creek[] = {{0, 1}, {9, 1}, {9, 3}, {9.2, 3}, {9.2, 1}, {20, 1}};
    const leash_point hooked[] = {{0, 1},  {9, 1},  {9, 3},  {18, 3},
                                  {18, 2}, {10, 2}, {10, 1}, {20, 1}};
    const leash_point opposite[] = {{0, 0}, {9, 0}, {9, -5}, {10, -5}, {10, 0}, {20, 0}};
    test_shape shapes[] = {BETWEEN(plain, square), BETWEEN(creek, plain), BETWEEN(plain, hooked),
                           BETWEEN(opposite, square)};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        check_tributary(&shapes[i], 9, 10);
        shape_free(&shapes[i]);
    }
}

static void assert_widening_unmarked(test_shape shape, double widest) {
    for (leash_metric metric = LEASH_L1; metric <= LEASH_LINF; metric++) {
        leash_pair *pair = pair_in(&shape, metric);
        leash_sections *sections = must_sections(pair, 0, 200);
        double found = 0;
        for (size_t i = 0; i < 200; i++) {
            assert_false(leash_sections_get(sections, i)->side_arm);
            found = fmax(found, leash_sections_get(sections, i)->link.length);
        }
        assert_near(found, widest, 0.02 * widest);
        leash_sections_destroy(sections);
        leash_pair_destroy(pair);
    }
    shape_free(&shape);
}

static void widenings_are_not_marked(void **state) {
    (void)state;
    const leash_point plain[] = {{0, 0}, {20, 0}};
    const leash_point below[] = {{0, 0}, {6, 0}, {6, -2}, {14, -2}, {14, 0}, {20, 0}};
    const leash_point above[] = {{0, 1}, {6, 1}, {6, 3}, {14, 3}, {14, 1}, {20, 1}};
    leash_point bulge[101];
    for (size_t i = 0; i < COUNT_OF(bulge); i++) {
        const double x = (double)i / 5;
        bulge[i] = (leash_point){x, 1 + 3 * exp(-(x - 10) * (x - 10) / 9)};
    }
    assert_widening_unmarked(BETWEEN(below, above), 5);
    assert_widening_unmarked(BETWEEN(plain, above), 3);
    assert_widening_unmarked(BETWEEN(plain, bulge), 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bends_keep_their_width_and_middle),
        cmocka_unit_test(scale_and_place_dont_matter),
        cmocka_unit_test(four_vertices_are_enough),
        cmocka_unit_test(slanting_ends_tilt_only_the_sections_beside_them),
        cmocka_unit_test(tributaries_are_marked_and_passed_by),
        cmocka_unit_test(widenings_are_not_marked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
