/* sections and centerline: their columns, formats and limits. */
#include <string.h>

#include "fixtures.h"

/* A straight channel 100 long and 10 wide, at an angle where L1 would give a width of 14. */
static void write_slanted_channel(void) {
    scratch_write("red.csv", "0,0\n80,60\n");
    scratch_write("blue.csv", "-6,8\n74,68\n");
}

static void sections_are_the_euclidean_width_profile(void **state) {
    (void)state;
    write_slanted_channel();
    const char *table =
        printed_text(geoleash("sections", "red.csv", "blue.csv", "--spacing", "20"));
    assert_string_equal(line_from(table, ""),
                        "station,width,red,blue,red_x,red_y,blue_x,blue_y,side_arm,path,"
                        "channel_width,skew,curvature");
    assert_in_range(csv_rows(table), 5, 6);
    for (size_t row = 0; row < csv_rows(table); row++) {
        assert_near(csv_number(table, row, "station") - csv_number(table, 0, "station"),
                    20 * (double)row, 1e-9);
        assert_near(csv_number(table, row, "width"), 10, 0.1);
        assert_string_equal(csv_cell(table, row, "side_arm"), "false");
        assert_string_equal(
            csv_cell(table, row, "path"),
            scratch_format("\"LINESTRING (%s %s, %s %s)\"", csv_cell(table, row, "red_x"),
                           csv_cell(table, row, "red_y"), csv_cell(table, row, "blue_x"),
                           csv_cell(table, row, "blue_y")));
    }
    assert_int_equal(
        csv_rows(printed_text(geoleash("sections", "red.csv", "blue.csv", "--count", "7"))), 7);
    assert_true(csv_rows(printed_text(geoleash("sections", "red.csv", "blue.csv"))) > 2);
}

static void sections_in_a_side_arm_are_marked(void **state) {
    (void)state;
    scratch_write("red.csv", "0,10\n96,10\n96,90\n104,90\n104,10\n200,10\n");
    scratch_write("blue.csv", "0,0\n200,0\n");
    const char *table = printed_text(geoleash("sections", "red.csv", "blue.csv", "--spacing", "1"));
    assert_true(occurrences(table, ",true,") > 0);
    for (size_t row = 0; row < csv_rows(table); row++) {
        if (csv_number(table, row, "width") > 25) {
            assert_string_equal(csv_cell(table, row, "side_arm"), "true");
        }
    }
}

static void the_centerline_is_a_table_of_points(void **state) {
    (void)state;
    write_slanted_channel();
    const char *table =
        printed_text(geoleash("centerline", "red.csv", "blue.csv", "--spacing", "25"));
    assert_string_equal(line_from(table, ""), "x,y");
    assert_int_equal(csv_rows(table), 5);
    for (size_t row = 0; row < 5; row++) {
        assert_near(csv_number(table, row, "x"), -3 + 20 * (double)row, 0.1);
        assert_near(csv_number(table, row, "y"), 4 + 15 * (double)row, 0.1);
    }
}

static void geojson_has_lines(void **state) {
    (void)state;
    write_slanted_channel();
    printed_text(geoleash("centerline", "red.csv", "blue.csv", "-o", "line.geojson"));
    assert_int_equal(occurrences(scratch_read("line.geojson"), "LineString"), 1);
    assert_near(json_number(scratch_read("line.geojson"), "length"), 100, 0.1);
    const char *sections = printed_text(
        geoleash("sections", "red.csv", "blue.csv", "--count", "3", "--format", "geojson"));
    assert_int_equal(occurrences(sections, "LineString"), 3);
    assert_int_equal(occurrences(sections, "\"path\""), 0);
}

static void degrees_give_metres_and_come_back_as_degrees(void **state) {
    (void)state;
    need_gdal();
    scratch_write("red.csv", "lon,lat\n179.99,0\n-179.99,0\n");
    scratch_write("blue.csv", "lon,lat\n179.99,0.001\n-179.99,0.001\n");
    const char *table = printed_text(geoleash("sections", "red.csv", "blue.csv", "--count", "4"));
    assert_near(csv_number(table, 1, "width"), 110.574, 0.01);
    assert_near(csv_number(table, 1, "red_x"), 179.997, 0.001);
    assert_near(csv_number(table, 2, "blue_x"), -179.997, 0.001);
    assert_near(csv_number(table, 2, "blue_y"), 0.001, 1e-8);
}

static void a_batch_gives_each_feature_its_rows(void **state) {
    (void)state;
    need_gdal();
    write_features(
        "in.geojson",
        FEATURE("\"name\":\"a\"", "Polygon", "[[[0,0],[90,0],[90,3],[0,3],[0,0]]]") "," FEATURE(
            "\"name\":\"b\"", "Polygon", "[[[0,0],[90,0],[90,7],[0,7],[0,0]]]"));
    const char *table =
        printed_text(geoleash("sections", "in.geojson", "--planar", "--count", "3"));
    assert_int_equal(csv_rows(table), 6);
    assert_near(csv_number(table, 1, "width"), 3, 0.03);
    assert_near(csv_number(table, 4, "width"), 7, 0.07);
    assert_string_equal(csv_cell(table, 4, "name"), "b");
    assert_contains(csv_cell(table, 4, "path"), "LINESTRING (");
    const char *lines =
        printed_text(geoleash("centerline", "in.geojson", "--planar", "--format", "geojson"));
    assert_int_equal(occurrences(lines, "LineString"), 2);
}

static void refuses_bad_and_endless_samplings(void **state) {
    (void)state;
    write_slanted_channel();
    static const char *const commands[] = {"sections", "centerline"};
    for (size_t i = 0; i < 2; i++) {
        assert_refused(geoleash(commands[i], "red.csv", "blue.csv", "--spacing", "1e-12"),
                       "10000000");
        assert_refused(geoleash(commands[i], "red.csv", "blue.csv", "--spacing", "0"),
                       "a positive number");
        assert_refused(geoleash(commands[i], "red.csv", "blue.csv", "--spacing", "inf"),
                       "a positive number");
    }
    assert_refused(geoleash("sections", "red.csv", "blue.csv", "--count", "1e12"), "10000000");
    assert_refused(geoleash("sections", "red.csv", "blue.csv", "--count", "3", "--spacing", "1"),
                   "not both");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(sections_are_the_euclidean_width_profile),
        scratch_test(sections_in_a_side_arm_are_marked),
        scratch_test(the_centerline_is_a_table_of_points),
        scratch_test(geojson_has_lines),
        scratch_test(degrees_give_metres_and_come_back_as_degrees),
        scratch_test(a_batch_gives_each_feature_its_rows),
        scratch_test(refuses_bad_and_endless_samplings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
