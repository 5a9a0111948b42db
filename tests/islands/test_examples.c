/* Small polygons with islands whose answers can be read off a drawing. */
#include <stdio.h>
#include <string.h>

#include "islands/slits.h"
#include "shape/holes.h"
#include "support/holed.h"
#include "support/testing.h"

/* The island is 2 from red and 5 from blue. Its first vertex is position 4. */
static const char RIVER[] = "0 0, 40 0, 40 10, 0 10 | 20 2, 22 5, 18 5";
static const leash_span RED = {0, 1};
static const leash_span BLUE = {3, 2};

static leash_options with_holes(leash_holes holes) {
    leash_options options = options_for(LEASH_L2, LEASH_WALK);
    options.holes = holes;
    return options;
}

static leash_polygon *polygon_of(const char *text, const leash_options *options) {
    holed_shape shape = holed_parse(text);
    leash_polygon *polygon = holed_polygon(&shape, options);
    holed_free(&shape);
    return polygon;
}

static leash_pair *pair_of(const char *text, leash_span red, leash_span blue, leash_holes holes) {
    const leash_options options = with_holes(holes);
    holed_shape shape = holed_parse(text);
    leash_pair *pair = holed_pair(&shape, red, blue, &options);
    holed_free(&shape);
    return pair;
}

static void assert_says(const leash_error *error, leash_status status, const char *words) {
    if (error->status != status || !strstr(error->message, words)) {
        fail_msg("status %d, \"%s\"; expected %d, \"%s\"", error->status, error->message, status,
                 words);
    }
}

static leash_error refusal_of(const char *text, const leash_options *options) {
    holed_shape shape = holed_parse(text);
    leash_polygon *polygon = NULL;
    leash_error error;
    const leash_status status = leash_polygon_from_rings(shape.points, shape.counts, shape.rings,
                                                         options, &polygon, &error);
    assert_int_not_equal(status, LEASH_OK);
    assert_int_equal(
        leash_polygon_from_rings(shape.points, shape.counts, shape.rings, options, &polygon, NULL),
        status);
    assert_null(polygon);
    holed_free(&shape);
    return error;
}

static void faults_are_refused_with_their_place(void **state) {
    (void)state;
    static const struct {
        const char *holes;
        leash_status status;
        const char *words;
        size_t places[2]; /* the least and the greatest that the first may be */
    } cases[] = {
        {"8 4, 12 4, 8 6", LEASH_NOT_SIMPLE, "edge 1 of the outer ring crosses edge", {1, 1}},
        {"12 4, 14 4, 12 6", LEASH_NOT_SIMPLE, "of hole 1 does not part water from land", {4, 6}},
        {"1 1, 9 1, 1 9 | 2 2, 3 2, 2 3", LEASH_NOT_SIMPLE, "of hole 2 does not part", {7, 9}},
        {"2 0, 4 0, 3 3",
         LEASH_NOT_SIMPLE,
         "edge 0 of the outer ring runs along edge 0 of hole 1",
         {0, 0}},
        {"2 2, 4 2, 3 4 | 2 2, 4 2, 3 1",
         LEASH_NOT_SIMPLE,
         "edge 0 of hole 1 runs along edge 0 of hole 2",
         {4, 4}},
        {"2 2, 4 4, 6 6", LEASH_NOT_SIMPLE, "of hole 1 runs along", {4, 6}},
        {"5 0, 6 5, 5 10", LEASH_NOT_SIMPLE, "which cuts the water in two", {0, 6}},
        {"2 2, 4 4, 6 6, 6 2, 4 4, 2 6", LEASH_NOT_SIMPLE, "does not part water", {4, 9}},
        {"2 2, 4 2, 3 4 | 5 5, 6 6", LEASH_TOO_FEW_POINTS, "hole 2: too few points", {7, 7}},
        {"2 2, 4 nan, 3 4", LEASH_NOT_FINITE, "hole 1: vertex 1 of the ring", {5, 5}},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char text[200];
        (void)snprintf(text, sizeof text, "0 0, 10 0, 10 10, 0 10 | %s", cases[i].holes);
        const leash_error error = refusal_of(text, NULL);
        assert_says(&error, cases[i].status, cases[i].words);
        assert_int_equal(error.places[0].part, LEASH_PART_RING);
        assert_in_range(error.places[0].index, cases[i].places[0], cases[i].places[1]);
    }
    leash_error error = refusal_of("0 0, 4 4, 4 0, 0 4", NULL);
    assert_says(&error, LEASH_NOT_SIMPLE,
                "edge 0 of the ring crosses edge 2 of the ring at (2, 2)");
    error = refusal_of("0 0, 1 0, 1 1, 2 1, 2 2, 1 2, 1 1, 0 1", NULL);
    assert_says(&error, LEASH_NOT_SIMPLE, "at (1, 1), which cuts the water in two");
}

static void bad_arguments_are_refused(void **state) {
    (void)state;
    const leash_point points[3] = {{0, 0}, {1, 0}, {0, 1}};
    const size_t counts[3] = {3, SIZE_MAX, 3};
    const leash_options unknown = with_holes((leash_holes)3);
    leash_polygon *polygon = NULL;
    leash_pair *pair = NULL;
    assert_int_equal(leash_polygon_from_rings(points, counts, 1, NULL, NULL, NULL),
                     LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_polygon_from_rings(points, NULL, 1, NULL, &polygon, NULL),
                     LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_polygon_from_rings(NULL, counts, 2, NULL, &polygon, NULL),
                     LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_polygon_from_rings(points, counts, 1, &unknown, &polygon, NULL),
                     LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_polygon_from_rings(points, counts, 0, NULL, &polygon, NULL),
                     LEASH_TOO_FEW_POINTS);
    assert_int_equal(leash_polygon_from_rings(points, counts, 3, NULL, &polygon, NULL),
                     LEASH_LIMIT);
    assert_int_equal(leash_polygon_from_rings(points, counts, 1, NULL, &polygon, NULL), LEASH_OK);
    assert_int_equal(leash_polygon_islands(polygon) + leash_polygon_islands(NULL), 0);
    assert_false(leash_polygon_is_track(polygon) || leash_polygon_is_track(NULL));
    assert_int_equal(leash_pair_from_track(polygon, NULL, &pair, NULL), LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_pair_from_track(polygon, NULL, NULL, NULL), LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_pair_from_track(polygon, &unknown, &pair, NULL), LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_pair_from_track(NULL, NULL, &pair, NULL), LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_pair_from_loops(points, 3, points, 3, NULL, NULL, NULL),
                     LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_pair_from_loops(points, 3, points, 3, &unknown, &pair, NULL),
                     LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_pair_from_loops(NULL, 3, points, 3, NULL, &pair, NULL),
                     LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_pair_from_loops(points, 3, points, 0, NULL, &pair, NULL),
                     LEASH_TOO_FEW_POINTS);
    assert_int_equal(leash_pair_from_loops(points, 3, points, SIZE_MAX, NULL, &pair, NULL),
                     LEASH_LIMIT);
    assert_int_equal(leash_pair_from_loops(points, SIZE_MAX, points, 3, NULL, &pair, NULL),
                     LEASH_LIMIT);
    assert_int_equal(leash_pair_island(NULL, 0, NULL, NULL, 0), 0);
    leash_polygon_destroy(polygon);
}

static void islands_are_refused_unless_the_options_say_otherwise(void **state) {
    (void)state;
    leash_polygon *polygon = polygon_of(RIVER, NULL);
    const leash_options fill = with_holes(LEASH_HOLES_FILL);
    const leash_point lines[4] = {{0, 0}, {40, 0}, {0, 10}, {40, 10}};
    leash_pair *pair = NULL;
    leash_error error;
    double distance = 0;
    assert_int_equal(leash_pair_create(polygon, RED, BLUE, NULL, &pair, &error), LEASH_HAS_ISLANDS);
    assert_says(&error, LEASH_HAS_ISLANDS, "has 1 island, at (20, 2)");
    assert_int_equal(error.places[0].index, 4);
    assert_int_equal(leash_pair_from_lines(polygon, lines, 2, lines + 2, 2, NULL, &pair, NULL),
                     LEASH_HAS_ISLANDS);
    assert_int_equal(leash_polygon_distance(polygon, 0.5, 2.5, NULL, &distance, NULL),
                     LEASH_HAS_ISLANDS);
    assert_int_equal(leash_polygon_distance(polygon, 0.5, 2.5, &fill, &distance, NULL), LEASH_OK);
    assert_near(distance, 10, 0);
    assert_int_equal(leash_pair_create(polygon, (leash_span){0, 5}, BLUE, &fill, &pair, &error),
                     LEASH_BAD_POSITION);
    assert_says(&error, LEASH_BAD_POSITION, "the outer ring has vertices 0 to 3");
    assert_int_equal(leash_pair_create(polygon, RED, BLUE, &fill, &pair, NULL), LEASH_OK);
    leash_polygon_destroy(polygon);
    assert_near(library_longest(pair).length, 10, 0);
    leash_point island[3];
    double positions[3];
    assert_int_equal(leash_pair_island(pair, 0, island, positions, 3), 3);
    assert_true(island[1].x == 22 && positions[1] == 5);
    assert_int_equal(leash_pair_island(pair, 1, NULL, NULL, 0), 0);
    leash_pair_destroy(pair);
}

static void red_walks_out_along_a_bridge_and_round_the_island(void **state) {
    (void)state;
    leash_pair *pair = pair_of(RIVER, RED, BLUE, LEASH_HOLES_BRIDGE);
    leash_point points[12];
    double positions[12];
    assert_int_equal(leash_pair_points(pair, LEASH_PART_RED, points, positions, 12), 12);
    const double x[12] = {0, 20, 20, 20, 20, 18, 22, 20, 20, 20, 20, 40};
    const double y[12] = {0, 0, 0, 2, 2, 5, 5, 2, 2, 0, 0, 0};
    for (int i = 0; i < 12; i++) {
        assert_true(points[i].x == x[i] && points[i].y == y[i]);
    }
    const double out = positions[2];
    const double back = positions[8];
    const double expected[12] = {0,    nextafter(0.5, 0), out, out + 1, nextafter(7, 0), 6, 5, 4,
                                 back, back + 1,          0.5, 1};
    assert_memory_equal(positions, expected, sizeof expected);
    assert_true(fmin(out, back) == 7 && fmax(out, back) == 9);
    assert_int_equal(leash_pair_points(pair, LEASH_PART_RING, NULL, NULL, 0), 4);

    /* The two sides of the bridge's foot are far apart. */
    leash_link link;
    assert_int_equal(leash_pair_link(pair, expected[1], 3, &link, NULL), LEASH_OK);
    assert_near(link.length, hypot(20, 10), 1e-13);
    assert_int_equal(leash_pair_link(pair, 0.5, 3, &link, NULL), LEASH_OK);
    assert_near(link.length, hypot(2, 5) + hypot(22, 5), 1e-13);
    assert_int_equal(leash_pair_link(pair, out + 0.25, 3, &link, NULL), LEASH_OK);
    assert_true(link.red_point.x == 20 && link.red_point.y == 0.5);
    const double off_red[] = {-1, 1.5, 11, NAN, INFINITY};
    for (size_t i = 0; i < sizeof off_red / sizeof *off_red; i++) {
        assert_int_equal(leash_pair_link(pair, off_red[i], 3, &link, NULL), LEASH_BAD_POSITION);
    }
    leash_pair_destroy(pair);
}

static size_t points_on(const leash_pair *pair, leash_part part) {
    return leash_pair_fact(pair, part == LEASH_PART_RED ? LEASH_RED_VERTICES : LEASH_BLUE_VERTICES);
}

static void an_island_by_a_blunt_end_goes_to_a_bank(void **state) {
    (void)state;
    leash_pair *pair =
        pair_of("0 0, 40 0, 40 10, 0 10 | 1 6, 3 5, 3 7", RED, BLUE, LEASH_HOLES_BRIDGE);
    assert_int_equal(points_on(pair, LEASH_PART_RED), 2);
    assert_int_equal(points_on(pair, LEASH_PART_BLUE), 8);
    leash_pair_destroy(pair);
}

static void islands_past_the_ends_stay_out_of_it(void **state) {
    (void)state;
    /* The first is nearest to the vertex where red starts. */
    leash_pair *pair =
        pair_of("0 -30, 20 -30, 20 0, 40 0, 40 10, 0 10 | 19 1, 17 1, 17 3 | 5 -9, 7 -9, 6 -7",
                (leash_span){2, 3}, (leash_span){4.5, 4}, LEASH_HOLES_BRIDGE);
    assert_int_equal(points_on(pair, LEASH_PART_RED) + points_on(pair, LEASH_PART_BLUE), 4);
    assert_near(library_longest(pair).length, 10, 0);
    leash_pair_destroy(pair);
}

static void one_curve_may_go_all_the_way_round(void **state) {
    (void)state;
    leash_pair *pair = pair_of("0 0, 40 0, 40 10, 0 10, 0 0 | 20 2, 22 5, 18 5", (leash_span){0, 4},
                               (leash_span){0, 0}, LEASH_HOLES_BRIDGE);
    assert_int_equal(points_on(pair, LEASH_PART_RED), 11);
    assert_int_equal(points_on(pair, LEASH_PART_BLUE), 1);
    leash_pair_destroy(pair);
}

static void lines_may_be_drawn_either_way(void **state) {
    (void)state;
    holed_shape shape = holed_parse(RIVER);
    generator random = {1};
    for (int round = 0; round < 8; round++) {
        const leash_options options = with_holes(round < 4 ? LEASH_HOLES_BRIDGE : LEASH_HOLES_FILL);
        const int back[2] = {round % 2, round / 2 % 2};
        leash_polygon *polygon = holed_polygon(&shape, &options);
        leash_point lines[2][2];
        for (int color = 0; color < 2; color++) {
            lines[color][back[color]] = (leash_point){5, 10 * color};
            lines[color][!back[color]] = (leash_point){40, 10 * color};
        }
        leash_pair *pair = NULL;
        assert_int_equal(
            leash_pair_from_lines(polygon, lines[0], 2, lines[1], 2, &options, &pair, NULL),
            LEASH_OK);
        assert_int_equal(leash_pair_fact(pair, LEASH_RING_REVERSED), back[0]);
        assert_int_equal(leash_pair_fact(pair, LEASH_BLUE_REVERSED), back[0] != back[1]);
        assert_int_equal(leash_pair_fact(pair, LEASH_ISLANDS), 1);
        assert_near(leash_pair_span(pair, LEASH_PART_RED).from, back[0] ? 1 : 0.125, 1e-15);
        assert_near(leash_pair_span(pair, LEASH_PART_BLUE).from, back[0] ? 2 : 2.875, 1e-15);
        /* From the bridge's foot round the island's corner, and straight across. */
        assert_near(library_longest(pair).length, round < 4 ? hypot(2, 5) + 5 : 10, 1e-13);
        if (round < 4) {
            holed_verify(&shape, pair, &random);
        }
        leash_pair_destroy(pair);
        leash_polygon_destroy(polygon);
    }
    holed_free(&shape);
}

static void a_ring_that_touches_itself_has_an_island(void **state) {
    (void)state;
    leash_polygon *polygon = polygon_of("0 0, 20 0, 18 4, 22 4, 20 0, 40 0, 40 10, 0 10", NULL);
    size_t count = 0;
    const lsh_ring *rings = lsh_polygon_rings(polygon, &count);
    assert_int_equal(count, 2);
    assert_true(rings[0].count == 5 && rings[1].count == 3 && rings[1].orientation == 1);
    assert_near(lsh_polygon_position(polygon, 1, 0.5), 4.5, 0);
    assert_near(lsh_polygon_position(polygon, 6, 0.25), 2.25, 0);
    double position = 0;
    assert_int_equal(leash_polygon_snap(polygon, (leash_point){30, 1}, &position, NULL), LEASH_OK);
    assert_near(position, 4.5, 0);
    leash_polygon_destroy(polygon);

    polygon = polygon_of("0 0, 0 0, 4 0, 0 4", NULL);
    assert_int_equal(lsh_polygon_rings(polygon, &count)->count, 3);
    assert_int_equal(count, 1);
    assert_near(lsh_polygon_position(polygon, 0, 0.5), 1.5, 0);
    leash_polygon_destroy(polygon);
}

static void keep_cut(void *user, const leash_cut *cut) {
    leash_cut *cuts = user;
    cuts[cuts->length > 0] = *cut;
}

static void every_ring_is_repaired(void **state) {
    (void)state;
    leash_cut cuts[2] = {{0}};
    leash_options options = with_holes(LEASH_HOLES_BRIDGE);
    options.tidy = LEASH_REPAIR;
    options.cuts = (leash_cut_log){keep_cut, cuts};
    /* A spike at the outer ring's first vertex, a loop on a hole, and a hole of two lobes. */
    holed_shape shape = holed_parse("50 -3, 50 0, 100 0, 100 40, 0 40, 0 0, 50 0 | "
                                    "20 10, 31 10, 30 9, 30 20, 20 20 | "
                                    "60 10, 62 10, 62 12, 64 12, 64 14, 62 14, 62 12, 60 12");
    leash_pair *pair = holed_pair(&shape, (leash_span){5, 2}, (leash_span){4, 3}, &options);
    assert_int_equal(leash_pair_fact(pair, LEASH_ISLANDS), 3);
    assert_near(cuts[0].length, 6, 0);
    assert_near(cuts[1].position, 7 + 10.0 / 11, 1e-14);
    assert_near(cuts[1].area, 0.5, 1e-13);
    leash_link link;
    assert_int_equal(leash_pair_link(pair, 10.5, 4, &link, NULL), LEASH_OK);
    assert_true(link.red_point.x == 25 && link.red_point.y == 20);
    assert_int_equal(leash_pair_link(pair, 0.5, 4, &link, NULL), LEASH_OK);
    assert_true(link.red_point.x == 50 && link.red_point.y == 0);
    leash_pair_destroy(pair);
    holed_free(&shape);

    options.cuts.report = NULL;
    leash_polygon *polygon = polygon_of("0 0, 101 0, 100 -1, 100 40, 0 40", &options);
    assert_int_equal(leash_polygon_islands(polygon), 0);
    leash_polygon_destroy(polygon);
    const leash_error error = refusal_of("0 0, 10 0, 10 10, 0 10 | 2 2, 6 6, 6 2, 2 7", &options);
    assert_says(&error, LEASH_LARGE_LOOP, "hole 1: edge 0 of the ring crosses edge 2");
    assert_int_equal(error.places[1].index, 6);
}

/* The islands' teeth come within a few ulps of the bank. Bent to touch one tooth of each island, it
 * would cut off others. */
static void a_foot_that_gets_in_the_way_is_given_up(void **state) {
    (void)state;
    generator random = {1};
    const leash_options options = with_holes(LEASH_HOLES_BRIDGE);
    for (int round = 0; round < 40; round++) {
        holed_shape shape = holed_parse("1000 1000, 1300 1000, 1300 1300, 1000 1300");
        const size_t islands = round == 0 ? 70 : 2 + random_below(&random, 4);
        for (size_t i = 0; i < islands; i++) {
            const double x = 1010 + 4 * (double)i;
            const double y = 1000 + 0x1p-43 * (double)(i % 2 ? 15 : 1 + random_below(&random, 3));
            const leash_point teeth[] = {
                {x, y}, {x + 1, 1001}, {x + 2, y + 0x1p-43}, {x + 1, 1005}};
            holed_add(&shape, teeth, 4);
        }
        leash_pair *pair = holed_pair(&shape, RED, BLUE, &options);
        holed_verify(&shape, pair, &random);
        leash_pair_destroy(pair);
        holed_free(&shape);
    }
}

static uint32_t vertex_at(const lsh_mesh *mesh, leash_point point) {
    uint32_t vertex = 0;
    while (!lsh_same_point(lsh_point_of(mesh, vertex), point)) {
        vertex++;
    }
    return vertex;
}

static void a_slit_that_meets_a_shore_on_its_way_is_found_out(void **state) {
    (void)state;
    leash_polygon *polygon =
        polygon_of("0 0, 5 0, 10 0, 10 10, 0 10, 0 5 | 2 2, 4 4, 2 4 | 6 5, 8 6, 6 7", NULL);
    const lsh_context *context = &polygon->owner;
    const lsh_mesh *mesh = &polygon->holes->shores.mesh;
    /* A sound one; then along a shore, across one, and past a corner. */
    const leash_point ends[][2] = {
        {{2, 2}, {0, 0}}, {{4, 4}, {0, 0}}, {{6, 7}, {0, 0}}, {{2, 4}, {10, 10}}};
    for (size_t i = 0; i < sizeof ends / sizeof *ends; i++) {
        lsh_strait strait = {.vertex = vertex_at(mesh, ends[i][0]),
                             .edge = vertex_at(mesh, ends[i][1])};
        uint32_t chosen = 0;
        uint32_t culprit = 0;
        lsh_mesh cut;
        assert_int_equal(lsh_cut_slits(context, mesh, &(lsh_straits){&strait, 1, 1},
                                       &(lsh_indices){&chosen, 1, 1}, &cut, &culprit),
                         i == 0 ? LEASH_OK : LEASH_NOT_SIMPLE);
        lsh_mesh_release(context, &cut);
    }
    leash_polygon_destroy(polygon);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(faults_are_refused_with_their_place),
        cmocka_unit_test(bad_arguments_are_refused),
        cmocka_unit_test(islands_are_refused_unless_the_options_say_otherwise),
        cmocka_unit_test(red_walks_out_along_a_bridge_and_round_the_island),
        cmocka_unit_test(an_island_by_a_blunt_end_goes_to_a_bank),
        cmocka_unit_test(islands_past_the_ends_stay_out_of_it),
        cmocka_unit_test(one_curve_may_go_all_the_way_round),
        cmocka_unit_test(lines_may_be_drawn_either_way),
        cmocka_unit_test(a_ring_that_touches_itself_has_an_island),
        cmocka_unit_test(every_ring_is_repaired),
        cmocka_unit_test(a_foot_that_gets_in_the_way_is_given_up),
        cmocka_unit_test(a_slit_that_meets_a_shore_on_its_way_is_found_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
