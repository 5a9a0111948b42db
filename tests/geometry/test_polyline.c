/* Stations on a line are those worked out by hand, and a tree of boxes finds what a scan does. */
#include "base/sets.h"
#include "geometry/boxes.h"
#include "support/data.h"
#include "support/random.h"
#include "support/testing.h"

static void assert_at(leash_point point, double x, double y) {
    assert_near(point.x, x, 0);
    assert_near(point.y, y, 0);
}

static void stations_lead_to_positions_and_back(void **state) {
    (void)state;
    const leash_point line[] = {{0, 0}, {4, 0}, {4, 0}, {4, 8}, {4, 8}};
    double stations[5];
    lsh_measure_stations(line, 5, 100, stations);
    assert_near(lsh_polyline_length(line, 5), 12, 0);
    assert_at(lsh_polyline_middle(line, 5), 4, 2);
    assert_at(lsh_polyline_middle(line + 1, 2), 4, 0);
    assert_at(lsh_point_at_station(line, stations, 5, 99), 0, 0);
    assert_at(lsh_point_at_station(line, stations, 5, 106), 4, 2);
    assert_at(lsh_point_at_station(line, stations, 5, 113), 4, 8);
    assert_int_equal(lsh_vertex_at_station(stations, 5, 104), 2);
    assert_near(lsh_position_at_station(stations, 5, 106), 2.25, 0);
    assert_near(lsh_position_at_station(stations, 4, 113), 3, 0);
    assert_near(lsh_station_at_position(stations, 5, 2.25), 106, 0);
    assert_near(lsh_station_at_position(stations, 5, 4), 112, 0);
    const lsh_foot foot = lsh_foot_on(line, 0, 4, (leash_point){7, 2});
    assert_true(foot.edge == 2 && foot.fraction == 0.25 && foot.distance == 3);
}

/* Whole steps give many ties, and the turn by a 3-4-5 triangle leaves those to rounding. */
static leash_point random_step(leash_point from, double size, bool turned, generator *random) {
    const double x = size * ((double)random_below(random, 7) - 3);
    const double y = size * ((double)random_below(random, 7) - 3);
    return turned ? (leash_point){from.x + 0.8 * x - 0.6 * y, from.y + 0.6 * x + 0.8 * y}
                  : (leash_point){from.x + x, from.y + y};
}

static void check_search(const lsh_boxes *boxes, const leash_point *line, leash_point point,
                         double margin, size_t first) {
    lsh_box_search search = lsh_search_boxes(boxes, &point, 1, margin + 1e-6, first);
    size_t passed = first;
    for (size_t edge = 0; lsh_next_near(&search, &edge); passed = edge + 1) {
        assert_in_range(edge, passed, boxes->count - 1);
        assert_true(lsh_foot_on(line, passed, edge, point).distance > margin);
    }
    assert_true(lsh_foot_on(line, passed, boxes->count, point).distance > margin);
}

static void boxes_miss_nothing(void **state) {
    (void)state;
    lsh_context context;
    assert_int_equal(lsh_context_init(&context, NULL, NULL), LEASH_OK);
    generator random = {1};
    for (size_t round = 0; round < 50 + test_rounds(500); round++) {
        leash_point line[301] = {{round % 3 ? 0 : 1e8, 0}};
        const size_t edges = random_below(&random, round % 5 ? 301 : 10);
        for (size_t i = 0; i < edges; i++) {
            line[i + 1] = random_step(line[i], 1, round % 2, &random);
        }
        lsh_boxes boxes;
        assert_int_equal(lsh_box_edges(&context, line, edges, &boxes), LEASH_OK);
        for (int i = 0; i < 40; i++) {
            const leash_point near = line[random_below(&random, edges + 1)];
            const leash_point point = random_step(near, i % 4 ? 1 : 50, round % 2, &random);
            const lsh_foot scanned = lsh_foot_on(line, 0, edges, point);
            const lsh_foot found = lsh_foot_in_boxes(&boxes, line, point);
            assert_memory_equal(&found, &scanned, sizeof found);
            check_search(&boxes, line, point, i % 5, i % 2 ? 0 : random_below(&random, edges + 1));
        }
        lsh_boxes_release(&context, &boxes);
    }
}

static void a_search_passes_over_what_is_far(void **state) {
    (void)state;
    lsh_context context;
    assert_int_equal(lsh_context_init(&context, NULL, NULL), LEASH_OK);
    leash_point line[1000];
    for (int i = 0; i < 1000; i++) {
        line[i] = (leash_point){i, i};
    }
    lsh_boxes boxes;
    assert_int_equal(lsh_box_edges(&context, line, 999, &boxes), LEASH_OK);
    lsh_box_search search = lsh_search_boxes(&boxes, &line[500], 1, 1, 0);
    size_t found = 0;
    for (size_t edge = 0; lsh_next_near(&search, &edge);) {
        found++;
    }
    assert_int_equal(found, LSH_LEAF_ITEMS);
    lsh_boxes_release(&context, &boxes);
}

static void the_least_member_leads_a_set(void **state) {
    (void)state;
    uint32_t leaders[5];
    lsh_separate_sets(leaders, 5);
    assert_true(lsh_join_sets(leaders, 4, 3) && lsh_join_sets(leaders, 1, 4));
    assert_false(lsh_join_sets(leaders, 3, 1));
    assert_true(lsh_leader_of(leaders, 4) == 1 && lsh_leader_of(leaders, 2) == 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stations_lead_to_positions_and_back),
        cmocka_unit_test(boxes_miss_nothing),
        cmocka_unit_test(a_search_passes_over_what_is_far),
        cmocka_unit_test(the_least_member_leads_a_set),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
