/* match: its rows, as a user's script would read them. */
#include <string.h>

#include "fixtures.h"

static void runs_from_end_to_end_with_the_distance_as_its_longest(void **state) {
    (void)state;
    static const char *const metrics[] = {"l1", "l2", "linf"};
    for (size_t i = 0; i < 3; i++) {
        const char *table = printed_text(
            geoleash("match", LAKE_POWELL, "--red=2:113", "--blue=2:113", "--metric", metrics[i]));
        assert_string_equal(line_from(table, ""), "red,blue,red_x,red_y,blue_x,blue_y,length");
        const size_t rows = csv_rows(table);
        double longest = 0;
        double red = 2;
        assert_near(csv_number(table, 0, "blue"), 2, 0);
        for (size_t row = 0; row < rows; row++) {
            longest = fmax(longest, csv_number(table, row, "length"));
            assert_true(csv_number(table, row, "red") >= red);
            red = csv_number(table, row, "red");
        }
        assert_near(red, 113, 0);
        assert_near(csv_number(table, rows - 1, "blue"), 113, 0);
        assert_near(longest,
                    printed_number(geoleash("distance", LAKE_POWELL, "--red=2:113", "--blue=2:113",
                                            "--metric", metrics[i])),
                    1e-8);
    }
}

/* In `points`, each position of the column lies at the coordinates that its row gives. */
static void assert_positions(const char *table, const char *color, const leash_point *points,
                             size_t count) {
    for (size_t row = 0; row < csv_rows(table); row++) {
        const double position = csv_number(table, row, color);
        const leash_point a = points[(size_t)position];
        const leash_point b = points[((size_t)position + 1) % count];
        const double part = position - floor(position);
        assert_near(csv_number(table, row, scratch_format("%s_x", color)), a.x + part * (b.x - a.x),
                    1e-9);
        assert_near(csv_number(table, row, scratch_format("%s_y", color)), a.y + part * (b.y - a.y),
                    1e-9);
    }
}

static void positions_are_the_files_after_turning_and_repair(void **state) {
    (void)state;
    static const leash_point low[] = {{0, 0}, {13, -1}, {13, -1}, {47, 1}, {100, 0}};
    static const leash_point high[] = {{100, 10}, {80, 16}, {80, 16}, {70, 10}, {20, 10},
                                       {20, 12},  {22, 12}, {22, 8},  {0, 10}};
    scratch_write_points("low.csv", low, 5);
    scratch_write_points("high.csv", high, 9);
    const char *table = printed_text(geoleash("match", "low.csv", "high.csv", "--repair"));
    assert_positions(table, "red", low, 5);
    assert_positions(table, "blue", high, 9);

    /* The same outline as a ring that starts on its loop, with lines drawn against its order. */
    leash_point ring[14];
    for (size_t i = 0; i < 14; i++) {
        ring[(i + 4) % 14] = i < 5 ? low[i] : high[i - 5];
    }
    scratch_write_points("ring.csv", ring, 14);
    scratch_write("red.csv", "100,0\n47,1\n13,-1\n0,0\n");
    scratch_write("blue.csv", "100,10\n80,16\n70,10\n22,10\n22,8\n0,10\n");
    table = printed_text(geoleash("match", "ring.csv", "red.csv", "blue.csv", "--repair"));
    assert_near(csv_number(table, 0, "red_x"), 100, 0);
    assert_positions(table, "red", ring, 14);
    assert_positions(table, "blue", ring, 14);
}

static void geojson_has_leashes_that_bend(void **state) {
    (void)state;
    scratch_write("bend.csv", "0,0\n10,0\n10,10\n8,10\n8,2\n0,2\n");
    printed_text(geoleash("match", "bend.csv", "--red=0:0", "--blue=3:3", "-o", "out.geojson"));
    const char *text = printed_text(run_shell("tr -d ' ' < out.geojson"));
    assert_contains(text, "[[0,0],[8,2],[8,10]]");
    assert_near(json_number(text, "length"), 18, 0);
    assert_string_equal(printed_text(geoleash("match", "bend.csv", "--red=0:0", "--blue=3:3",
                                              "--format", "geojson")),
                        scratch_read("out.geojson"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(runs_from_end_to_end_with_the_distance_as_its_longest),
        scratch_test(positions_are_the_files_after_turning_and_repair),
        scratch_test(geojson_has_leashes_that_bend),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
