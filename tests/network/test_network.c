/* Junctions whose nodes are known, random polygons, the two limits, and failures on the way. */
#include <glob.h>
#include <stdio.h>
#include <string.h>

#include "inspect.h"
#include "support/data.h"
#include "support/hooks.h"
#include "support/testing.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

static const char TEE[] = "0 0, 100 0, 100 8, 54 8, 54 40, 46 40, 46 8, 0 8";
static const char ISLANDS[] =
    "0 0, 500 0, 500 60, 0 60 | 100 10, 100 40, 200 40, 200 10 | 380 28, 384 28, 382 32";
static const char RING[] = "0 0, 200 0, 200 100, 0 100 | 10 10, 10 90, 190 90, 190 10";

/* A creek 30 long, and one of 60 that forks into two of 20 and 25. */
static const char CREEKS[] =
    "0 0, 400 0, 400 10, 204 10, 204 50, 224 50, 224 54, 175 54, 175 50, 200 50, "
    "200 10, 104 10, 104 35, 100 35, 100 10, 0 10";

static size_t count_of(const char *rings, double min_length, double min_island) {
    holed_shape shape = holed_parse(rings);
    leash_network *network = must_network(&shape, with_limits(min_length, min_island));
    const size_t count = leash_network_count(network);
    leash_network_destroy(network);
    holed_free(&shape);
    return count;
}

static void assert_same(const leash_network *first, const leash_network *other) {
    assert_int_equal(leash_network_count(other), leash_network_count(first));
    for (size_t i = 0; i < leash_network_count(first); i++) {
        const leash_reach *reaches[2] = {leash_network_get(first, i), leash_network_get(other, i)};
        assert_int_equal(reaches[1]->main, reaches[0]->main);
        assert_int_equal(reaches[1]->point_count, reaches[0]->point_count);
        assert_memory_equal(reaches[1]->points, reaches[0]->points,
                            reaches[0]->point_count * sizeof(leash_point));
    }
}

/* Every reach is straight, from one node to the middle of its end. A road of 10 is dented by less
 * than 0.2% of that; the medial axis is by 0.5% at the narrowest street here. */
static void straight_roads_meet_in_one_node(void **state) {
    (void)state;
    const struct {
        const char *ring;
        size_t reaches;
        leash_point node;
        double length;
    } cases[] = {
        {TEE, 3, {50, 4}, 136},
        {"0 0, 100 0, 100 10, 45 10, 45 50, 43 50, 43 10, 0 10", 3, {44, 5}, 145},
        {"0 -5, 45 -5, 45 -40, 55 -40, 55 -5, 100 -5, 100 5, 55 5, 55 40, 45 40, 45 5, 0 5",
         4,
         {50, 0},
         180},
        {"-90 -5, -15 -5, -51 -32, -45 -40, 1.6666666666666667 -5, 90 -5, 90 5, 15 5, 51 32, 45 "
         "40, "
         "-1.6666666666666667 5, -90 5",
         4,
         {0, 0},
         300},
    };
    generator random = {1};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        holed_shape shape = holed_parse(cases[i].ring);
        leash_network *network = must_network(&shape, with_limits(0, 0));
        assert_int_equal(leash_network_count(network), cases[i].reaches);
        double length = 0;
        for (size_t j = 0; j < cases[i].reaches; j++) {
            const leash_reach *reach = leash_network_get(network, j);
            const leash_point first = reach->points[0];
            const leash_point last = reach->points[reach->point_count - 1];
            assert_near(fmin(hypot(first.x - cases[i].node.x, first.y - cases[i].node.y),
                             hypot(last.x - cases[i].node.x, last.y - cases[i].node.y)),
                        0, 0.02);
            assert_near(reach->measures->sinuosity, 1, 1e-3);
            assert_near(reach->measures->mean_width, reach->measures->min_width, 0.05);
            length += reach->measures->length;
        }
        assert_near(length, cases[i].length, 0.02);
        assert_null(network_fault(&shape, with_limits(0, 0)));
        for (int round = 0; round < 10; round++) {
            holed_shape other = holed_renumbered(&shape, &random);
            leash_network *again = must_network(&other, with_limits(0, 0));
            assert_same(network, again);
            leash_network_destroy(again);
            holed_free(&other);
        }
        leash_network_destroy(network);
        holed_free(&shape);
    }
}

static void corners_and_nicks_are_no_branches(void **state) {
    (void)state;
    assert_int_equal(count_of("0 0, 100 0, 100 10, 0 10", 0, 0), 1);
    assert_int_equal(count_of("0 0, 10 0, 10 10, 0 10", 0, 0), 1);
    assert_int_equal(count_of("0 0, 50 0, 50 50, 40 50, 40 10, 0 10", 0, 0), 1);
    assert_int_equal(
        count_of("0 0, 50 0, 51 -5, 52 0, 99 0, 99 10, 30 10, 30 13, 20 13, 20 10, 0 10", 0, 0), 1);
}

static void the_main_channel_takes_the_wider_side_of_each_island(void **state) {
    (void)state;
    holed_shape shape = holed_parse(ISLANDS);
    leash_network *network = must_network(&shape, with_limits(0, 10));
    assert_int_equal(leash_network_count(network), 4);
    size_t ignored = 0;
    for (size_t i = 0; i < 4; i++) {
        const leash_reach *reach = leash_network_get(network, i);
        assert_int_equal(reach->main, fabs(reach->measures->min_width - 10) > 1e-9);
        ignored += reach->measures->islands;
    }
    assert_int_equal(ignored, 1);
    assert_int_equal(count_of(ISLANDS, 0, 0), 7);
    assert_int_equal(count_of(ISLANDS, 0, 1e4), 1);
    leash_network_destroy(network);
    holed_free(&shape);
}

static void an_ignored_island_is_not_wetted(void **state) {
    (void)state;
    holed_shape shape = holed_parse("0 0, 100 0, 100 20, 0 20 | 40 8, 60 8, 60 12, 40 12");
    leash_network *network = must_network(&shape, with_limits(0, 100));
    assert_near(leash_network_get(network, 0)->measures->wetted_width, 19.2, 0.05);
    assert_near(leash_network_get(network, 0)->measures->channels, 1.2, 0.015);
    leash_sections *sections = NULL;
    assert_int_equal(leash_network_sections(network, 0, 0, 1, &sections, NULL), LEASH_OK);
    assert_near(leash_sections_get(sections, 0)->wetted_width, 16, 1e-9);
    assert_int_equal(leash_sections_get(sections, 0)->channels, 2);
    leash_sections_destroy(sections);
    leash_network_destroy(network);
    holed_free(&shape);
}

/* The number of a reach's sections that cross the small islands of the shape below. */
static size_t check_wetted_widths(const leash_network *network, size_t reach) {
    size_t across_islands = 0;
    leash_sections *sections = NULL;
    assert_int_equal(leash_network_sections(network, reach, 10, 0, &sections, NULL), LEASH_OK);
    for (size_t i = 0; i < leash_sections_count(sections); i++) {
        const leash_section *section = leash_sections_get(sections, i);
        const double x = section->link.red_point.x;
        if (fabs(fabs(x - 750) - 100) < 40) {
            assert_near(section->wetted_width, 0.6 * section->link.length, 1e-9);
            assert_int_equal(section->channels, 2);
            across_islands++;
        } else if (x < 590) {
            assert_near(section->wetted_width, section->link.length, 0);
        }
    }
    leash_sections_destroy(sections);
    return across_islands;
}

/* The large island counts, and the two small ones are 40 across, whichever way each is drawn. */
static void wetted_widths_do_not_depend_on_winding(void **state) {
    (void)state;
    static const char *const holes[3][2] = {
        {"200 20, 200 80, 500 80, 500 20", "200 20, 500 20, 500 80, 200 80"},
        {"600 30, 600 70, 700 70, 700 30", "600 30, 700 30, 700 70, 600 70"},
        {"800 30, 800 70, 900 70, 900 30", "800 30, 900 30, 900 70, 800 70"}};
    for (size_t round = 0; round < 24; round++) {
        char text[200];
        const size_t first = round / 8;
        snprintf(text, sizeof text, "0 0, 1000 0, 1000 100, 0 100 | %s | %s | %s",
                 holes[first][round % 2], holes[(first + 1) % 3][round / 2 % 2],
                 holes[(first + 2) % 3][round / 4 % 2]);
        holed_shape shape = holed_parse(text);
        leash_network *network = must_network(&shape, with_limits(0, 5000));
        size_t across_islands = 0;
        for (size_t i = 0; i < leash_network_count(network); i++) {
            across_islands += check_wetted_widths(network, i);
        }
        assert_true(across_islands >= 14);
        leash_network_destroy(network);
        holed_free(&shape);
    }
}

static void a_ring_road_is_one_closed_reach(void **state) {
    (void)state;
    holed_shape shape = holed_parse(RING);
    leash_network *network = must_network(&shape, with_limits(0, 0));
    const leash_reach *reach = leash_network_get(network, 0);
    assert_null(leash_network_get(network, 1));
    assert_true(reach->main && reach->from_node == reach->to_node &&
                isnan(reach->measures->sinuosity));
    assert_near(reach->measures->length, 550, 10);
    assert_near(reach->measures->median_width, 10, 0.01);
    assert_null(network_fault(&shape, with_limits(0, 0)));
    leash_network_destroy(network);
    holed_free(&shape);
}

static void short_dead_ends_are_dropped_from_the_tips_in(void **state) {
    (void)state;
    assert_int_equal(count_of(CREEKS, 0, 0), 7);
    assert_int_equal(count_of(CREEKS, 25, 0), 5);
    assert_int_equal(count_of(CREEKS, 60, 0), 3);
    assert_int_equal(count_of(CREEKS, INFINITY, 0), 1);
}

static void sections_name_their_banks_and_stop_at_a_mouth(void **state) {
    (void)state;
    holed_shape shape = holed_parse(TEE);
    leash_network *network = must_network(&shape, with_limits(0, 0));
    leash_sections *sections = NULL;
    assert_int_equal(leash_network_sections(network, 0, 10, 0, &sections, NULL), LEASH_OK);
    assert_int_equal(leash_sections_count(sections), 6);
    assert_int_equal(leash_sections_skipped(sections), 0);
    assert_near(leash_sections_get(sections, 5)->station, 50, 1e-9);
    assert_near(leash_sections_get(sections, 5)->link.length, 8, 1e-9);
    for (size_t i = 0; i < 5; i++) {
        const leash_section *section = leash_sections_get(sections, i);
        assert_near(section->station, 10 * (double)i, 1e-9);
        assert_near(section->link.length, 8, 1e-9);
        assert_near(section->link.red, section->station / 100, 1e-9);
        assert_near(section->link.blue, 7 - section->station / 46, 1e-9);
    }
    leash_sections_destroy(sections);
    leash_error error;
    assert_int_equal(leash_network_sections(network, 3, 0, 0, &sections, &error),
                     LEASH_BAD_ARGUMENT);
    assert_non_null(strstr(error.message, "no reach 3"));
    assert_int_equal(leash_network_sections(network, 0, -1, 0, &sections, NULL),
                     LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_network_sections(NULL, 0, 0, 0, &sections, NULL), LEASH_BAD_ARGUMENT);
    leash_network_destroy(network);
    leash_polygon *polygon = holed_polygon(&shape, NULL);
    assert_int_equal(leash_network_create(polygon, -1, 0, NULL, &network, &error),
                     LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_network_create(polygon, 0, NAN, NULL, &network, &error),
                     LEASH_BAD_ARGUMENT);
    assert_non_null(strstr(error.message, "area of an island"));
    assert_int_equal(leash_network_create(NULL, 0, 0, NULL, &network, NULL), LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_network_count(network), 0);
    leash_polygon_destroy(polygon);
    holed_free(&shape);
}

static void assert_sound(const char *name, size_t seed, holed_shape shape,
                         network_request request) {
    const char *fault = network_fault(&shape, request);
    if (fault) {
        holed_print(&shape);
        fail_msg("%s %zu, from %.17g to %.17g: %s", name, seed, request.from, request.to, fault);
    }
    holed_free(&shape);
}

static holed_shape without_holes(test_shape ring) {
    holed_shape shape = {0};
    holed_add(&shape, ring.points, ring.count);
    shape_free(&ring);
    return shape;
}

/* Every third has an inlet or an outlet. No island of the grids has just the least area. */
static void assert_random_sound(const char *name, size_t seed, holed_shape shape,
                                double min_length) {
    generator random = {seed};
    network_request request = with_limits(seed % 4 == 0 ? min_length : 0, seed % 5 == 0 ? 2.32 : 0);
    if (seed % 3 == 1) {
        choose_ends(&shape, &random, &request);
    }
    assert_sound(name, seed, shape, request);
}

static void random_polygons_are_sound(void **state) {
    (void)state;
    for (size_t seed = 0; seed < test_rounds(1000); seed++) {
        generator random = {seed};
        assert_random_sound("holed", seed, holed_random(&random), 3);
        const shape_family family = (shape_family)(seed / 4 % SHAPE_FAMILIES);
        assert_random_sound("plain", seed,
                            without_holes(shape_random_tidy(family, 8 + seed % 47, &random)), 50);
    }
    assert_sound("braid", 0, holed_braid(12, 4, 1), with_limits(0, 0));
    assert_sound("maze", 0, without_holes(shape_make(SHAPE_MAZE, 600, 1)), with_limits(0, 0));
}

static void touches_and_hairlines_are_sound(void **state) {
    (void)state;
    static const char *const shapes[] = {
        "0 0, 15 0, 15 15, 0 15 | 6 6, 10 11, 15 5, 11 14, 2 2", /* two tips at a touch */
        "11.3 3.3, 7.7 2.1, 9.2 2.6",                            /* slivers */
        "8.3 2.3, 8 2.2, 7.7 2.1",
        /* A node falls on a tip, where an island all but touches the shore. */
        "7.7 0, 8.9 0.4, 8.1 0.8, 8.5 1.6, 7.3 1.2 | 8 0.1, 8.2 0.5, 7.8 0.7",
    };
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        assert_sound("shape", i, holed_parse(shapes[i]), with_limits(0, 0));
        for (size_t seed = 0; seed < 30; seed++) {
            assert_random_sound(shapes[i], seed, holed_parse(shapes[i]), 3);
        }
    }
}

/* The stroke bends within the long triangle of a mouth, round where the first tail would go. */
static void a_tail_does_not_cut_across_its_stroke(void **state) {
    (void)state;
    holed_shape shape = holed_parse(
        "812.6 309.3, 869.6 300.3, 723.2 241.5, 626 215.1, 188.29999999999998 94.2, 96.5 78.6, "
        "547.7 195, 323.29999999999995 160.2, 612.2 253.5, 431.9 191.4 | "
        "547.7 195, 547 195.10000000000002, 547.19999999999993 195.5");
    assert_sound("bend", 0, shape, (network_request){3.78125, 9.171875, 3, 0});
}

static void real_shores_are_sound(void **state) {
    (void)state;
    if (!data_folder()) {
        skip();
    }
    char pattern[4096];
    snprintf(pattern, sizeof pattern, "%s/rings/[lr]*.csv", data_folder());
    glob_t files;
    assert_int_equal(glob(pattern, 0, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc && i < test_rounds(100); i++) {
        test_shape ring = {0};
        ring.points = data_read_points(files.gl_pathv[i], &ring.count);
        assert_sound(files.gl_pathv[i], 0, without_holes(ring), with_limits(0, 0));
    }
    globfree(&files);
}

static leash_status ask_for_all(const leash_polygon *polygon, double from,
                                const leash_options *options) {
    leash_network *network = NULL;
    leash_error error = {0};
    leash_status status =
        leash_network_between(polygon, from, from + 0.25, 25, 10, options, &network, &error);
    for (size_t i = 0; status == LEASH_OK && i < leash_network_count(network); i++) {
        leash_sections *sections = NULL;
        status = leash_network_sections(network, i, 0, 0, &sections, &error);
        leash_sections_destroy(sections);
    }
    assert_int_equal(error.status, status);
    leash_network_destroy(network);
    return status;
}

static void every_allocation_may_fail_and_every_report_cancel(void **state) {
    (void)state;
    const char *const shapes[] = {CREEKS, ISLANDS, RING, "0 0, 100 0, 100 10, 0 10", ISLANDS};
    for (size_t i = 0; i < 2 * COUNT_OF(shapes); i++) {
        holed_shape shape = holed_parse(shapes[i / 2]);
        leash_polygon *polygon = holed_polygon(&shape, NULL);
        const double from = i / 2 + 1 == COUNT_OF(shapes) ? 0.25 : NAN;
        assert_int_equal(ask_for_all(polygon, from, NULL), LEASH_OK);
        const leash_status failure = i % 2 ? LEASH_CANCELLED : LEASH_NO_MEMORY;
        for (size_t turn = 1, calls = 1; turn <= calls; turn++) {
            memory_meter memory = {.fail_at = i % 2 ? 0 : turn};
            progress_meter progress = {.cancel_at = i % 2 ? turn : 0};
            leash_options options = options_for(LEASH_L2, LEASH_WALK);
            options.allocator = meter_allocator(&memory);
            options.progress = meter_progress(&progress);
            const leash_status status = ask_for_all(polygon, from, &options);
            const bool reached = turn <= (i % 2 ? progress.calls : memory.calls);
            assert_int_equal(status, reached ? failure : LEASH_OK);
            assert_int_equal(memory.blocks, 0);
            calls += reached;
        }
        leash_polygon_destroy(polygon);
        holed_free(&shape);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(straight_roads_meet_in_one_node),
        cmocka_unit_test(corners_and_nicks_are_no_branches),
        cmocka_unit_test(the_main_channel_takes_the_wider_side_of_each_island),
        cmocka_unit_test(an_ignored_island_is_not_wetted),
        cmocka_unit_test(wetted_widths_do_not_depend_on_winding),
        cmocka_unit_test(a_ring_road_is_one_closed_reach),
        cmocka_unit_test(short_dead_ends_are_dropped_from_the_tips_in),
        cmocka_unit_test(sections_name_their_banks_and_stop_at_a_mouth),
        cmocka_unit_test(random_polygons_are_sound),
        cmocka_unit_test(touches_and_hairlines_are_sound),
        cmocka_unit_test(a_tail_does_not_cut_across_its_stroke),
        cmocka_unit_test(real_shores_are_sound),
        cmocka_unit_test(every_allocation_may_fail_and_every_report_cancel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
