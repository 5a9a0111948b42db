/* What holds of any centreline, on seeded shapes whose answer nobody has worked out. */
#include <string.h>

#include "channels.h"
#include "support/data.h"
#include "support/geos.h"
#include "support/holed.h"
#include "support/hooks.h"
#include "support/library.h"
#include "support/testing.h"
#include "verify.h"

enum { MOST_POINTS = 4096 };

static double between(generator *random, double low, double high) {
    return low + (high - low) * random_unit(random);
}

static test_shape ring_of(const leash_point *points, size_t count) {
    test_shape shape = shape_copy(&(test_shape){(leash_point *)points, count, {0, 0}, {0, 0}});
    take_own_banks(&shape);
    return shape;
}

static test_shape parsed(const char *text) {
    holed_shape rings = holed_parse(text);
    const test_shape shape = ring_of(rings.points, rings.count);
    holed_free(&rings);
    return shape;
}

static leash_line *line_of(const test_shape *shape) {
    leash_pair *pair = pair_in(shape, LEASH_L2);
    leash_line *line = must_centerline(pair, 0);
    leash_pair_destroy(pair);
    return line;
}

static leash_measures measures_of(const test_shape *shape) {
    leash_pair *pair = pair_in(shape, LEASH_L2);
    leash_channel *channel = NULL;
    const leash_measures *measures = NULL;
    assert_int_equal(leash_channel_create(pair, &channel, NULL), LEASH_OK);
    assert_int_equal(leash_channel_measures(channel, &measures, NULL), LEASH_OK);
    const leash_measures copy = *measures;
    leash_channel_destroy(channel);
    leash_pair_destroy(pair);
    return copy;
}

/* The farthest that a vertex of either line is from the other. */
static double apart(const leash_line *one, const leash_line *other) {
    double farthest = 0;
    for (int turn = 0; turn < 2; turn++) {
        const leash_line *from = turn == 0 ? one : other;
        const leash_line *to = turn == 0 ? other : one;
        for (size_t i = 0; i < leash_line_count(from); i++) {
            farthest =
                fmax(farthest, distance_to_path(leash_line_points(from)[i], leash_line_points(to),
                                                leash_line_count(to)));
        }
    }
    return farthest;
}

/* Appends an edge's start, and up to three points along it. */
static size_t add_edge(generator *random, leash_point from, leash_point to, leash_point *points,
                       size_t count) {
    points[count++] = from;
    double fraction = 0;
    for (size_t left = random_below(random, 4); left > 0; left--) {
        fraction += (1 - fraction) * between(random, 0.1, 0.6);
        points[count++] =
            (leash_point){from.x + fraction * (to.x - from.x), from.y + fraction * (to.y - from.y)};
    }
    return count;
}

static test_shape with_more_vertices(generator *random, const leash_point *ring, size_t count) {
    leash_point points[MOST_POINTS];
    size_t more = 0;
    for (size_t i = 0; i < count; i++) {
        more = add_edge(random, ring[i], ring[(i + 1) % count], points, more);
    }
    return ring_of(points, more);
}

/* Two banks of a few long edges, about 20 apart, between two pointed ends. With `mirrored`, the
 * banks are each other's image in y = 0, and the ends may be flat, chamfered or gabled. */
static size_t draw_pond(generator *random, bool mirrored, leash_point *ring) {
    const size_t each = 4 + random_below(random, 10);
    const double reaches[2] = {between(random, 0, 12), between(random, 0, 12)};
    for (size_t i = 0; i < each; i++) {
        const double x = 20 * (double)i;
        const double half = i % (each - 1) == 0 ? between(random, 3, 10) : between(random, 7, 13);
        ring[1 + i] = (leash_point){x, -half};
        ring[2 * each + 1 - i] =
            mirrored ? (leash_point){x, half}
                     : (leash_point){x + between(random, -5, 5), between(random, 7, 13)};
    }
    ring[0] = (leash_point){(mirrored ? 0 : -6) - reaches[0] * (double)random_below(random, 2), 0};
    ring[each + 1] = (leash_point){20 * (double)(each - 1) + (mirrored ? 0 : 6) +
                                       reaches[1] * (double)random_below(random, 2),
                                   0};
    return 2 * each + 2;
}

static void a_shape_that_is_its_own_image_has_the_mirror_for_its_line(void **state) {
    (void)state;
    for (size_t seed = 0; seed < test_rounds(300); seed++) {
        generator random = {seed};
        leash_point ring[32];
        const size_t count = draw_pond(&random, true, ring);
        test_shape shape = with_more_vertices(&random, ring, count);
        leash_line *line = line_of(&shape);
        for (size_t i = 0; i < leash_line_count(line); i++) {
            assert_near(leash_line_points(line)[i].y, 0, 0.6);
        }
        assert_near(line_length(line), ring[count / 2].x - ring[0].x, 0.5);
        leash_line_destroy(line);
        shape_free(&shape);
    }
}

/* Not by a tenth of the width, unless two stops are worth the same: as they are in a corner of
 * about 36°, which under one shape in fifty has. */
static void added_vertices_dont_move_the_line(void **state) {
    (void)state;
    size_t moved = 0;
    for (size_t seed = 0; seed < test_rounds(300); seed++) {
        generator random = {seed};
        leash_point ring[32];
        const size_t count = draw_pond(&random, false, ring);
        test_shape shapes[2] = {ring_of(ring, count), with_more_vertices(&random, ring, count)};
        leash_line *lines[2] = {line_of(&shapes[0]), line_of(&shapes[1])};
        moved += apart(lines[0], lines[1]) > 2;
        for (int i = 0; i < 2; i++) {
            leash_line_destroy(lines[i]);
            shape_free(&shapes[i]);
        }
    }
    assert_in_range(moved, 0, test_rounds(300) / 50);
}

static void the_widths_are_in_order_and_the_area_is_the_polygons(void **state) {
    (void)state;
    for (size_t seed = 0; seed < test_rounds(1000); seed++) {
        generator random = {seed};
        test_shape shape =
            shape_random_tidy((shape_family)(seed % SHAPE_FAMILIES), 3 + seed % 41, &random);
        take_own_banks(&shape);
        const leash_measures measures = measures_of(&shape);
        assert_true(measures.min_width <= fmin(measures.mean_width, measures.median_width));
        assert_true(fmax(measures.mean_width, measures.median_width) <= measures.max_width);
        GEOSGeometry *polygon = geos_polygon(shape.points, shape.count);
        double area = 0;
        assert_int_equal(GEOSArea(polygon, &area), 1);
        assert_near(measures.area, area, 1e-9 * area);
        GEOSGeom_destroy(polygon);
        shape_free(&shape);
    }
}

static void the_main_channel_holds_the_most_water_and_doesnt_double_back(void **state) {
    (void)state;
    const struct {
        const char *ring;
        leash_point ends[2];
    } cases[] = {
        /* a creek that is longer than the river above it */
        {"2000 100, 2000 0, 0 0, 0 100, 295 100, 295 650, 305 650, 305 100", {{0, 50}, {2000, 50}}},
        /* two rivers that each hold more than their stem, in both orders */
        {"-100 -5, 0 -5, 180 -65, 183 -56, 15 0, 273 86, 270 95, 0 5, -100 5",
         {{-100, 0}, {271.5, 90.5}}},
        {"100 -5, 0 -5, -180 -65, -183 -56, -15 0, -273 86, -270 95, 0 5, 100 5",
         {{-271.5, 90.5}, {100, 0}}},
        /* the same with a stem that holds little */
        {"-20 -5, 0 -5, 180 -65, 183 -56, 15 0, 273 86, 270 95, 0 5, -20 5",
         {{181.5, -60.5}, {271.5, 90.5}}},
        /* a crossroads whose side street is as long as the road on, or a little longer */
        {"0 -5, 95 -5, 95 -30, 105 -30, 105 -5, 150 -5, 150 5, 105 5, 105 50.5, 95 50.5, 95 5, 0 5",
         {{0, 0}, {150, 0}}},
        /* a round pond with a tail that holds less */
        {"0 -1, 82 -1, 88 -14, 100 -19, 113 -13, 119 0, 113 13, 100 19, 88 14, 82 1, 0 1",
         {{0, 0}, {119, 0}}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        test_shape shape = parsed(cases[i].ring);
        leash_line *line = line_of(&shape);
        for (size_t end = 0; end < 2; end++) {
            const leash_point found = leash_line_points(line)[end * (leash_line_count(line) - 1)];
            assert_near(hypot(found.x - cases[i].ends[end].x, found.y - cases[i].ends[end].y), 0,
                        1);
        }
        leash_line_destroy(line);
        shape_free(&shape);
    }
}

static void one_end_finds_the_other(void **state) {
    (void)state;
    test_shape shape = parsed("0 0, 100 0, 100 8, 34 8, 34 40, 26 40, 26 8, 0 8");
    leash_polygon *polygon = library_polygon(&shape, NULL);
    const double cases[][2] = {{4.5, 1.5}, {7.5, 1.5}, {1.5, 4.5}, {0.9, 4.5}};
    double other = 0;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(leash_polygon_other_end(polygon, cases[i][0], NULL, &other, NULL),
                         LEASH_OK);
        assert_near(other, cases[i][1], 1e-5);
    }
    leash_error error;
    assert_int_equal(leash_polygon_other_end(polygon, 9, NULL, &other, &error), LEASH_BAD_POSITION);
    assert_non_null(strstr(error.message, "the given end"));
    assert_int_equal(leash_polygon_other_end(polygon, 0, NULL, NULL, NULL), LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_polygon_other_end(NULL, 0, NULL, &other, NULL), LEASH_BAD_ARGUMENT);
    leash_polygon_destroy(polygon);
    shape_free(&shape);
}

static void across_a_blob_the_other_end_is_opposite(void **state) {
    (void)state;
    enum { CORNERS = 40 };
    leash_point ring[CORNERS];
    for (size_t i = 0; i < CORNERS; i++) {
        const double angle = 2 * M_PI * (double)i / CORNERS;
        ring[i] = (leash_point){cos(angle), sin(angle)};
    }
    leash_polygon *polygon = library_polygon(&(test_shape){ring, CORNERS, {0, 0}, {0, 0}}, NULL);
    for (int i = 0; i < CORNERS / 2; i++) {
        double other = 0;
        assert_int_equal(leash_polygon_other_end(polygon, i + 0.25, NULL, &other, NULL), LEASH_OK);
        assert_near(other, i + 0.25 + CORNERS / 2.0, 0.01);
    }
    leash_polygon_destroy(polygon);
}

static size_t memory_of_canal(double width) {
    enum { BENDS = 500 };
    leash_point banks[2][BENDS];
    for (size_t i = 0; i < BENDS; i++) {
        banks[0][i] = (leash_point){200 * (double)i, 100 * sin(0.7 * (double)i)};
        banks[1][i] = (leash_point){banks[0][i].x, banks[0][i].y + width};
    }
    test_shape shape = BETWEEN(banks[0], banks[1]);
    memory_meter memory = {0};
    leash_options options = options_for(LEASH_L2, LEASH_WALK);
    options.allocator = meter_allocator(&memory);
    leash_pair *pair = library_pair(&shape, &options);
    leash_line_destroy(must_centerline(pair, 0));
    leash_pair_destroy(pair);
    shape_free(&shape);
    return memory.peak;
}

static void memory_follows_the_vertices_and_not_the_width(void **state) {
    (void)state;
    const size_t wide = memory_of_canal(150);
    assert_in_range(memory_of_canal(1), wide, 3 * wide);
    assert_in_range(memory_of_canal(1e-4), wide, 3 * wide);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_shape_that_is_its_own_image_has_the_mirror_for_its_line),
        cmocka_unit_test(added_vertices_dont_move_the_line),
        cmocka_unit_test(the_widths_are_in_order_and_the_area_is_the_polygons),
        cmocka_unit_test(the_main_channel_holds_the_most_water_and_doesnt_double_back),
        cmocka_unit_test(one_end_finds_the_other),
        cmocka_unit_test(across_a_blob_the_other_end_is_opposite),
        cmocka_unit_test(memory_follows_the_vertices_and_not_the_width),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
