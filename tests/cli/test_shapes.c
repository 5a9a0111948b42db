/* Small shapes whose centrelines, measures and networks are known, and were once wrong. */
#include <math.h>
#include <string.h>

#include "fixtures.h"

#define INPUT(name) (GEOLEASH_SOURCE "/tests/cli/inputs/" name)

enum { ARC_STEPS = 16, BANK_STEPS = 100 };

static const char *table_of(const char *command, const char *file) {
    need_gdal();
    return printed_text(geoleash(command, file, "--format=csv", "--planar"));
}

static const char *measures_in_order(const char *file) {
    const char *table = table_of("measure", file);
    static const char *const middles[] = {"mean_width", "median_width"};
    for (size_t i = 0; i < 2; i++) {
        assert_true(csv_number(table, 0, "min_width") <= csv_number(table, 0, middles[i]));
        assert_true(csv_number(table, 0, middles[i]) <= csv_number(table, 0, "max_width"));
    }
    return table;
}

static leash_point point_in(const char *table, size_t row) {
    return (leash_point){csv_number(table, row, "x"), csv_number(table, row, "y")};
}

static double heading_at(const char *line, size_t row) {
    const leash_point a = point_in(line, row);
    const leash_point b = point_in(line, row + 1);
    return atan2(b.y - a.y, b.x - a.x);
}

/* The bay runs from west to east, and its water is between y = 15 and 35 all the way. */
static void a_ragged_bay_has_a_smooth_line_down_its_middle(void **state) {
    (void)state;
    const char *line = printed_text(geoleash("centerline", INPUT("bay.csv"), "--spacing=2"));
    const size_t count = csv_rows(line);
    assert_true(point_in(line, 0).x < 6 && point_in(line, count - 1).x > 100);
    for (size_t i = 1; i + 1 < count; i++) {
        assert_near(point_in(line, i).y, 25, 10);
        assert_near(heading_at(line, i), 0, M_PI / 3);
        assert_near(heading_at(line, i), heading_at(line, i - 1), M_PI / 6);
    }
}

static void chamfers_do_not_bend_the_line(void **state) {
    (void)state;
    assert_near(csv_number(measures_in_order(INPUT("chamfer.wkt")), 0, "length"), 66, 1e-3);
    const char *line = printed_text(geoleash("centerline", INPUT("chamfer.wkt")));
    assert_true(csv_rows(line) >= 2);
    for (size_t i = 0; i < csv_rows(line); i++) {
        assert_near(point_in(line, i).y, 10, 1e-3);
    }
}

static void the_area_is_the_polygons(void **state) {
    (void)state;
    assert_near(csv_number(measures_in_order(INPUT("area_9gon.wkt")), 0, "area"), 14435.5, 1e-6);
    const char *cell = measures_in_order(INPUT("area_cell.png"));
    assert_near(csv_number(cell, 0, "area"), 153, 1e-6);
    assert_near(csv_number(cell, 0, "length"), 18, 1);
}

static void a_facet_of_an_end_is_no_neck(void **state) {
    (void)state;
    assert_near(csv_number(measures_in_order(INPUT("pentagon.wkt")), 0, "min_width"), 10, 0.1);
    assert_near(csv_number(measures_in_order(INPUT("triangle.wkt")), 0, "area"), 1250, 1e-6);
}

static void a_small_rod_is_measured_from_end_to_end(void **state) {
    (void)state;
    assert_near(csv_number(measures_in_order(INPUT("mask_small_rod.png")), 0, "length"), 24.5, 0.5);
}

static void a_river_is_not_left_for_a_creek(void **state) {
    (void)state;
    const char *table = measures_in_order(INPUT("ends_narrow_tributary.wkt"));
    assert_near(csv_number(table, 0, "length"), 2000, 1);
    assert_near(csv_number(table, 0, "mean_width"), 100, 0.1);
}

/* The channel between `bank`, which lies above the x axis, and its mirror image. */
static void assert_no_side_arm(leash_point *bank, size_t count) {
    for (size_t i = 0; i < count; i++) {
        bank[2 * count - 1 - i] = (leash_point){bank[i].x, -bank[i].y};
    }
    scratch_write_points("in.csv", bank, 2 * count);
    const char *table =
        printed_text(geoleash("sections", "in.csv", "--planar", "--count=100", "--format=csv"));
    assert_int_equal(csv_rows(table), 100);
    assert_int_equal(occurrences(table, ",true,"), 0);
    assert_true(csv_number(table, 99, "channel_width") > 1.4 * csv_number(table, 0, "width"));
}

/* A street 10 wide, between kerbs of radius 8. */
static void a_flared_mouth_is_no_side_arm(void **state) {
    (void)state;
    leash_point bank[2 * (ARC_STEPS + 2)] = {{0, 5}};
    for (size_t i = 0; i <= ARC_STEPS; i++) {
        const double angle = M_PI / 2 * (double)i / ARC_STEPS;
        bank[i + 1] = (leash_point){92 + 8 * sin(angle), 13 - 8 * cos(angle)};
    }
    assert_no_side_arm(bank, ARC_STEPS + 2);
}

static void an_estuary_is_no_side_arm(void **state) {
    (void)state;
    leash_point bank[2 * (BANK_STEPS + 1)];
    for (size_t i = 0; i <= BANK_STEPS; i++) {
        const double x = 3000 * (double)i / BANK_STEPS;
        bank[i] = (leash_point){x, 50 + 400 * exp((x - 3000) / 500)};
    }
    assert_no_side_arm(bank, BANK_STEPS + 1);
}

static void a_line_may_be_far_longer_than_the_polygon(void **state) {
    (void)state;
    need_gdal();
    scratch_write("longer.csv", "-1000000,5\n3000000,5\n");
    scratch_write("bent.csv", "-500,-80000\n-500,5\n20000,5\n20000,90000\n");
    const char *const lines[] = {INPUT("long_axis.wkt"), "longer.csv", "bent.csv"};
    for (size_t i = 0; i < sizeof lines / sizeof *lines; i++) {
        const char *table = printed_text(
            geoleash("sections", INPUT("strip.wkt"), "--along", lines[i], "--spacing=10"));
        assert_in_range(csv_rows(table), 9, 11);
        for (size_t row = 0; row < csv_rows(table); row++) {
            assert_near(csv_number(table, row, "width"), 10, 1e-6);
        }
        table = printed_text(geoleash("sections", INPUT("strip.wkt"), "--along", lines[i]));
        assert_true(csv_rows(table) >= 5);
        assert_near(csv_number(table, csv_rows(table) / 2, "width"), 10, 1e-6);
    }
}

/* A network passes the mouths of side channels without a dent, where a centreline may see a bridge.
 * So its main channel can be a little shorter. */
static void assert_main_is_the_centerline(const char *file, double length) {
    const char *table = table_of("network", file);
    double sum = 0;
    for (size_t row = 0; row < csv_rows(table); row++) {
        if (strcmp(csv_cell(table, row, "main"), "true") == 0) {
            sum += csv_number(table, row, "length");
        }
    }
    assert_near(sum, length, 0.03 * length);
    assert_near(sum, csv_number(measures_in_order(file), 0, "length"), 0.02 * length);
}

static void main_does_not_zigzag_between_rocks(void **state) {
    (void)state;
    assert_main_is_the_centerline(INPUT("network_main_zigzag.wkt"), 1013);
}

static void main_goes_on_past_islands_near_its_ends(void **state) {
    (void)state;
    assert_main_is_the_centerline(INPUT("two_long_islands.wkt"), 1040);
}

static void a_short_cross_street_behind_round_kerbs_is_kept(void **state) {
    (void)state;
    const char *table = table_of("network", INPUT("network_short_cross_street.wkt"));
    static const double lengths[] = {40, 100, 100, 40};
    assert_int_equal(csv_rows(table), 4);
    for (size_t row = 0; row < 4; row++) {
        assert_near(csv_number(table, row, "length"), lengths[row], 0.1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(a_ragged_bay_has_a_smooth_line_down_its_middle),
        scratch_test(chamfers_do_not_bend_the_line),
        scratch_test(the_area_is_the_polygons),
        scratch_test(a_facet_of_an_end_is_no_neck),
        scratch_test(a_small_rod_is_measured_from_end_to_end),
        scratch_test(a_river_is_not_left_for_a_creek),
        scratch_test(a_flared_mouth_is_no_side_arm),
        scratch_test(an_estuary_is_no_side_arm),
        scratch_test(a_line_may_be_far_longer_than_the_polygon),
        scratch_test(main_does_not_zigzag_between_rocks),
        scratch_test(main_goes_on_past_islands_near_its_ends),
        scratch_test(a_short_cross_street_behind_round_kerbs_is_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
