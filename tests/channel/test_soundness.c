/* Simple, inside and uncrossed, on random shapes, hard ones and real ones. */
#include <glob.h>
#include <stdio.h>
#include <string.h>

#include "channels.h"
#include "support/data.h"
#include "support/geos.h"
#include "support/library.h"
#include "support/testing.h"
#include "verify.h"

static void assert_sound(const char *name, const test_shape *shape, leash_metric metric,
                         size_t count) {
    const char *fault = channel_fault(shape, metric, count);
    if (fault) {
        fail_msg("%s, %s: %s", name, metric_name(metric), fault);
    }
}

static void random_shapes_are_sound(void **state) {
    (void)state;
    const size_t rounds = test_rounds(2000);
    for (size_t seed = 0; seed < rounds; seed++) {
        generator random = {seed};
        test_shape shape =
            shape_random((shape_family)(seed % SHAPE_FAMILIES), 8 + seed % 37, &random);
        if (seed / SHAPE_FAMILIES % 3 == 0) {
            take_own_banks(&shape);
        }
        const char *fault = channel_fault(&shape, (leash_metric)(seed % METRICS), 12);
        if (fault) {
            shape_print(&shape);
            fail_msg("seed %zu: %s", seed, fault);
        }
        shape_free(&shape);
    }
}

/* Each of these once came out wrong. */
static void awkward_shapes_are_sound(void **state) {
    (void)state;
    leash_point tip_in_edge[] = {{0, 0}, {3, 0}, {3, 3}, {0, 3}};
    leash_point reflex_tip[] = {{0, 60},   {160, 60}, {206, -50}, {160, 0},
                                {154, 55}, {54, -33}, {26, -43},  {0, 0}};
    leash_point grazed_corner[] = {{3, 3}, {3, 0}, {0, 0}, {2, 1}, {1, 1}, {1, 3}};
    leash_point touching_wall[] = {{105, 7},  {63, 5},   {833, 3},  {668, 5},  {933, 24}, {682, 14},
                                   {491, 10}, {535, 21}, {466, 32}, {707, 30}, {931, 24}, {967, 32},
                                   {573, 51}, {416, 41}, {567, 38}, {568, 32}, {85, 37}};
    leash_point hidden_end[] = {{619, 59}, {633, 40}, {661, 42}, {853, 43}, {904, 41},
                                {971, 17}, {641, 40}, {629, 9},  {581, 34}, {312, 9},
                                {131, 4},  {246, 55}, {399, 57}, {416, 40}};
    leash_point overshoot[] = {{0, 1}, {2, 1}, {2, 2}, {0, 2}, {0, 3},
                               {2, 3}, {3, 3}, {3, 0}, {2, 0}, {0, 0}};
    leash_point tip_on_leash[] = {{0, 0}, {1, 0}, {3, 0}, {3, 1}, {1, 1}, {1, 3}, {0, 3}};
    leash_point leash_past_end[] = {{0.1, 0}, {7, 0.3}, {5, 3}, {3.3, 1.7}, {1, 3.1}};
    const test_shape shapes[] = {
        {tip_on_leash, COUNT_OF(tip_on_leash), {4, 4.5625}, {4, 1}},
        {leash_past_end, COUNT_OF(leash_past_end), {3, 3.3}, {2.2, 3.3}},
        {leash_past_end, COUNT_OF(leash_past_end), {2, 2}, {4, 4}},
        {overshoot, COUNT_OF(overshoot), {5, 9}, {5, 3.5}},
        {tip_in_edge, COUNT_OF(tip_in_edge), {2.5, 3.98046875}, {1, 3.98046875}},
        {reflex_tip, COUNT_OF(reflex_tip), {4, 0}, {4, 1.8359375}},
        {grazed_corner, COUNT_OF(grazed_corner), {0.75, 1.5}, {0.75, 4}},
        {touching_wall, COUNT_OF(touching_wall), {14, 3}, {14, 12}},
        {hidden_end, COUNT_OF(hidden_end), {9, 13.5}, {9, 3}},
    };
    for (size_t i = 0; i < METRICS * COUNT_OF(shapes); i++) {
        const char *fault = channel_fault(&shapes[i / METRICS], (leash_metric)(i % METRICS), 12);
        if (fault) {
            fail_msg("shape %zu: %s", i / METRICS, fault);
        }
    }
}

static void hard_shapes_are_sound(void **state) {
    (void)state;
    for (shape_kind kind = 0; kind < SHAPE_KINDS; kind++) {
        test_shape shape = shape_make(kind, 600, 1);
        for (leash_metric metric = LEASH_L1; metric <= LEASH_LINF; metric++) {
            assert_sound(shape_kind_name(kind), &shape, metric, 60);
        }
        shape_free(&shape);
    }
}

static void far_and_extreme_coordinates_are_sound(void **state) {
    (void)state;
    const placement places[] = {{1, 1e100, 0}, {2, 1e-100, 0}, {3, 1e-3, 1e7}};
    for (size_t i = 0; i < METRICS * COUNT_OF(places); i++) {
        test_shape shape = shape_make(SHAPE_MAZE, 200, i);
        place_points(shape.points, shape.count, places[i / METRICS]);
        assert_sound("maze", &shape, (leash_metric)(i % METRICS), 40);
        shape_free(&shape);
    }
}

/* From four ulps wide up: in a thinner one, an ulp along the channel is more than its width. */
static void slivers_are_sound(void **state) {
    (void)state;
    for (int bits = 2; bits < 24; bits++) {
        leash_point red[8];
        leash_point blue[COUNT_OF(red)];
        for (size_t i = 0; i < COUNT_OF(red); i++) {
            red[i] = (leash_point){(double)i, 1 + (double)(i % 2) / 3};
            blue[i] = (leash_point){red[i].x, red[i].y + ldexp(1, bits - 52)};
        }
        test_shape shape = BETWEEN(red, blue);
        for (leash_metric metric = LEASH_L1; metric <= LEASH_LINF; metric++) {
            const char *fault = channel_fault(&shape, metric, 10);
            if (fault) {
                fail_msg("2^%d ulps, %s: %s", bits, metric_name(metric), fault);
            }
        }
        shape_free(&shape);
    }
}

/* A ring is taken from end to end, as the command line does. Coasts take minutes in all three
 * metrics, so that needs GEOLEASH_EFFORT=3000. */
static void check_file(const char *path, leash_metric metric) {
    char name[100];
    snprintf(name, sizeof name, "%s", strrchr(path, '/') + 1);
    name[strcspn(name, ".")] = '\0';
    test_shape shape = data_shape(data_folder(), name);
    const bool affordable = metric == LEASH_L1 || shape.count <= test_rounds(50000);
    if (affordable && geos_ring_is_valid(shape.points, shape.count)) {
        if (strstr(path, "/rings/")) {
            take_own_banks(&shape);
        }
        /* GEOS goes through the whole ring for each line that touches it. */
        assert_sound(name, &shape, metric, shape.count < 100000 ? test_rounds(50) : 6);
    }
    shape_free(&shape);
}

static void real_shores_are_sound(void **state) {
    (void)state;
    if (!data_folder()) {
        skip();
    }
    const char *const patterns[] = {"rings/*.csv", "pairs/*.left.csv"};
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        char pattern[4096];
        snprintf(pattern, sizeof pattern, "%s/%s", data_folder(), patterns[i]);
        glob_t files;
        assert_int_equal(glob(pattern, 0, NULL, &files), 0);
        for (size_t file = 0; file < METRICS * files.gl_pathc; file++) {

            check_file(files.gl_pathv[file / METRICS], (leash_metric)(file % METRICS));
        }
        globfree(&files);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_shapes_are_sound),
        cmocka_unit_test(awkward_shapes_are_sound),
        cmocka_unit_test(hard_shapes_are_sound),
        cmocka_unit_test(far_and_extreme_coordinates_are_sound),
        cmocka_unit_test(slivers_are_sound),
        cmocka_unit_test(real_shores_are_sound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
