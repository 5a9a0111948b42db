/* --along: the user's own centreline, and which line serves which shape. */
#include <string.h>

#include "fixtures.h"

#define LOW "POLYGON ((0 0, 100 0, 100 10, 0 10, 0 0))\n"
#define HIGH "POLYGON ((0 20, 100 20, 100 26, 0 26, 0 20))\n"

static void the_polygons_own_file_may_hold_the_line(void **state) {
    (void)state;
    need_gdal();
    scratch_write("own.wkt", LOW "LINESTRING (0 4, 100 4)\n");
    const program_result run =
        geoleash("sections", "own.wkt", "--along", "./own.wkt", "--spacing=25");
    assert_int_equal(csv_rows(printed_text(run)), 5);
    assert_null(strstr(run.err, "skipped"));
    for (size_t row = 0; row < 5; row++) {
        assert_near(csv_number(run.out, row, "width"), 10, 1e-9);
        assert_near(csv_number(run.out, row, "red_x"), 25 * (double)row, 1e-9);
        assert_near(csv_number(run.out, row, "skew"), 0, 1e-9);
    }
    assert_contains(geoleash("sections", "own.wkt").err, "skipped");
    assert_contains(printed_text(geoleash("plot", "own.wkt", "--along", "own.wkt")), "centreline");
}

static void the_line_chooses_the_ends_and_dry_stations_are_counted(void **state) {
    (void)state;
    scratch_write("box.csv", "0,0\n30,0\n30,20\n0,20\n");
    scratch_write("down.csv", "15,45\n15,-5\n");
    const program_result run =
        geoleash("sections", "box.csv", "--along", "down.csv", "--spacing=10");
    assert_contains(run.err, "the ends are (15, 20) and (15, 0)");
    assert_contains(run.err, "4 of 6 stations");
    assert_int_equal(csv_rows(run.out), 2);
    assert_near(csv_number(run.out, 0, "station"), 30, 1e-9);
    assert_near(csv_number(run.out, 0, "width"), 30, 1e-9);
}

static void each_polygon_takes_the_line_inside_it(void **state) {
    (void)state;
    need_gdal();
    scratch_write(
        "all.wkt",
        "LINESTRING (50 -500, 50 500)\nLINESTRING (100 23, 0 23)\n" LOW HIGH
        "MULTILINESTRING ((0 4, 40 4), (40 4, 100 4))\nPOLYGON ((200 0, 300 0, 300 9, 200 0))\n");
    const program_result run = geoleash("sections", "all.wkt", "--along", "all.wkt", "--count=2");
    assert_null(strstr(run.err, "skipped"));
    assert_int_equal(csv_rows(run.out), 5);
    assert_near(csv_number(run.out, 0, "red_x"), 25, 1e-9);
    assert_near(csv_number(run.out, 2, "red_x"), 75, 1e-9);
    assert_near(csv_number(run.out, 2, "width"), 6, 1e-9);
    assert_contains(csv_cell(run.out, 4, "error"), "none of the 3 lines");

    write_channel();
    assert_contains(geoleash("sections", "red.csv", "blue.csv", "--along", "all.wkt").err,
                    "of its 3 lines, took");
}

static void the_line_may_have_its_own_layer_and_crs(void **state) {
    (void)state;
    need_gdal();
    scratch_write("road.wkt",
                  "SRID=32631;POLYGON ((500000 0, 501000 0, 501000 100, 500000 100, 500000 0))\n");
    scratch_write("axis.csv", "lon,lat\n3.001,0.0004\n3.002,0.0004\n");
    printed_text(geoleash("within", "1000", "road.wkt", "-o", "both.gpkg"));
    write_features("axis.geojson", FEATURE("", "LineString", "[[3.001,0.0004],[3.002,0.0004]]"));
    printed_text(run_tool("ogr2ogr", "-update", "-nln", "axis", "both.gpkg", "axis.geojson"));
    const char *table =
        printed_text(geoleash("sections", "road.wkt", "--along=axis.csv", "--count=1"));
    assert_near(csv_number(table, 0, "red_x"), 500166.9, 0.1);
    const char *same =
        printed_text(geoleash("sections", "both.gpkg", "--layer=within", "--along=both.gpkg",
                              "--along-layer=axis", "--count=1"));
    assert_near(csv_number(same, 0, "red_x"), csv_number(table, 0, "red_x"), 0);
    assert_near(csv_number(same, 0, "station"), csv_number(table, 0, "station"), 0);
    assert_refused(geoleash("sections", "road.wkt", "--along=both.gpkg"), "--along-layer");
    assert_refused(geoleash("sections", "both.gpkg", "--layer=within", "--along=both.gpkg"),
                   "has no line");
}

static void refuses_a_line_that_cannot_serve(void **state) {
    (void)state;
    write_channel();
    scratch_write("far.csv", "0,50\n100,50\n");
    assert_refused(geoleash("sections", "ring.csv", "--along=far.csv"), "does not run through");
    assert_refused(geoleash("sections", "ring.csv", "--along=missing.csv"), "--along missing.csv");
    assert_refused(geoleash("sections", "ring.csv", "--along=ring.csv"), "its lines are the shape");
    assert_refused(geoleash("sections", "ring.csv", "--along=far.csv", "-o", "far.csv"),
                   "is an input");
    assert_refused(geoleash("sections", "-", "--along=-"), "standard input");
}

/* The river runs along y = 50, and the valley's ends are slanted. */
static void cut_lines_are_square_to_the_line_before_they_bend(void **state) {
    (void)state;
    scratch_write("left.csv", "60,100\n260,100\n");
    scratch_write("right.csv", "-60,0\n140,0\n");
    scratch_write("river.csv", "0,50\n200,50\n");
    const char *table = printed_text(geoleash("sections", "left.csv", "right.csv", "--along",
                                              "river.csv", "--bend=10", "--count=4"));
    assert_int_equal(csv_rows(table), 4);
    for (size_t row = 0; row < 4; row++) {
        assert_near(csv_number(table, row, "skew"), 0, 1e-6);
        assert_true(row == 0 ||
                    csv_number(table, row, "red_x") > csv_number(table, row - 1, "red_x"));
    }
    assert_refused(geoleash("sections", "left.csv", "right.csv", "--bend=10"),
                   "--bend needs --along too");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(the_polygons_own_file_may_hold_the_line),
        scratch_test(the_line_chooses_the_ends_and_dry_stations_are_counted),
        scratch_test(each_polygon_takes_the_line_inside_it),
        scratch_test(the_line_may_have_its_own_layer_and_crs),
        scratch_test(refuses_a_line_that_cannot_serve),
        scratch_test(cut_lines_are_square_to_the_line_before_they_bend),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
