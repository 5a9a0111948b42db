/* Islands and closed tracks: which is chosen, what is said, and what is refused. */
#include <string.h>

#include "fixtures.h"

#define SHORE "POLYGON ((0 0, 300 0, 300 60, 0 60, 0 0), "
#define OUTER "0 0, 200 0, 200 100, 0 100, 0 0"
#define INNER "10 10, 10 90, 190 90, 190 10, 10 10"

static void write_shapes(void) {
    need_gdal();
    scratch_write("island.wkt", SHORE "(100 15, 100 45, 200 45, 200 15, 100 15))\n");
    scratch_write("road.wkt", "POLYGON ((" OUTER "), (" INNER "))\n");
}

static double measured(program_result run, const char *column) {
    return csv_number(printed_text(run), 0, column);
}

static void the_main_channel_needs_no_flag(void **state) {
    (void)state;
    write_shapes();
    const program_result run = geoleash("centerline", "island.wkt", "--spacing=1");
    assert_contains(run.err, "the main channel past 1 island");
    assert_true(csv_rows(run.out) > 300);
    for (size_t row = 0; row < csv_rows(run.out); row++) {
        assert_true(fabs(csv_number(run.out, row, "x") - 150) > 50 ||
                    fabs(csv_number(run.out, row, "y") - 30) > 15);
    }
    const program_result middle = geoleash("sections", "island.wkt", "--count=1");
    assert_near(measured(middle, "channel_width"), 15, 1e-6);
    assert_null(strstr(middle.out, "wetted_width"));
    assert_near(measured(geoleash("measure", "island.wkt"), "islands"), 1, 0);
}

static void filled_islands_give_a_wetted_width(void **state) {
    (void)state;
    write_shapes();
    const program_result middle = geoleash("sections", "island.wkt", "--count=1", "--fill-holes");
    assert_near(measured(middle, "width"), 60, 1e-9);
    assert_near(measured(middle, "wetted_width"), 30, 1e-9);
    assert_near(measured(middle, "channels"), 2, 0);
    assert_null(strstr(middle.err, "warning"));
    assert_near(measured(geoleash("measure", "island.wkt", "--fill-holes"), "wetted_width"), 50,
                0.2);
}

static void a_distance_asks_for_the_way_past(void **state) {
    (void)state;
    write_shapes();
    assert_refused(geoleash("distance", "island.wkt"), "--bridge-holes");
    assert_refused(geoleash("within", "9", "island.wkt"), "--fill-holes");
    assert_refused(geoleash("match", "island.wkt"), "1 island");
    assert_near(printed_number(geoleash("distance", "island.wkt", "--fill-holes", "--ends=middle")),
                60, 0);
    assert_true(
        printed_number(geoleash("distance", "island.wkt", "--bridge-holes", "--ends=middle")) > 60);
    assert_refused(geoleash("distance", "island.wkt", "--fill-holes", "--bridge-holes"),
                   "not both");
}

static void a_ring_road_is_a_track(void **state) {
    (void)state;
    write_shapes();
    const program_result run = geoleash("measure", "road.wkt");
    assert_contains(run.err, "a closed track");
    assert_near(measured(run, "length"), 560, 15);
    assert_near(measured(run, "median_width"), 10, 1e-6);
    assert_string_equal(csv_cell(run.out, 0, "sinuosity"), "");
    assert_near(printed_number(geoleash("distance", "road.wkt", "--metric=l2")), sqrt(200), 1e-12);
    assert_contains(geoleash("measure", "road.wkt", "--fill-holes").err,
                    "warning: road.wkt: --fill-holes measures across the large hole");
    assert_contains(geoleash("measure", "road.wkt", "--bridge-holes").err, "main channel");
    assert_contains(geoleash("measure", "road.wkt", "--from=0,50", "--to=200,50").err,
                    "main channel");
    assert_contains(geoleash("measure", "island.wkt", "--loop").err, "a closed track");
    assert_refused(geoleash("measure", "road.wkt", "--ends=tips"), "has no ends");
    write_channel();
    assert_refused(geoleash("measure", "ring.csv", "--loop"), "no hole");
}

static void two_closed_lines_are_a_track_if_one_is_inside(void **state) {
    (void)state;
    need_gdal();
    scratch_write("lines.wkt", "LINESTRING (" INNER ")\nLINESTRING (" OUTER ")\n");
    scratch_write("parts.wkt", "MULTILINESTRING ((" OUTER "), (" INNER "))\n");
    scratch_write("ids.csv", "id,x,y\n1,0,0\n1,30,0\n1,30,30\n1,0,30\n1,0,0\n2,10,10\n2,20,10\n2,"
                             "20,20\n2,10,20\n2,10,10\n");
    static const char *const files[] = {"lines.wkt", "parts.wkt", "ids.csv"};
    for (size_t i = 0; i < 3; i++) {
        const program_result run = geoleash("distance", files[i]);
        assert_near(printed_number(run), 20, 0);
        assert_contains(run.err, "a closed track");
    }
    scratch_write("bay.wkt", "LINESTRING (0 0, 90 0, 90 9, 9 9, 9 90, 0 90, 0 0)\nLINESTRING (30 "
                             "30, 60 30, 60 40, 30 30)\n");
    assert_int_equal(csv_rows(printed_text(geoleash("measure", "bay.wkt"))), 2);
}

static void loop_closes_open_edges(void **state) {
    (void)state;
    scratch_write("outer.csv", "0,0\n30,0\n30,30\n0,30\n");
    scratch_write("inner.csv", "20,20\n20,10\n10,10\n10,20\n");
    scratch_write("apart.csv", "50,0\n60,0\n60,10\n");
    assert_near(printed_number(geoleash("distance", "outer.csv", "inner.csv", "--loop")), 20, 0);
    assert_refused(geoleash("distance", "outer.csv", "apart.csv", "--loop"), "inside the other");
    assert_refused(geoleash("distance", "outer.csv", "inner.csv", "--bridge-holes"),
                   "is for a polygon");
}

static void a_ring_that_touches_itself_has_an_island(void **state) {
    (void)state;
    scratch_write("esri.csv", "0,0\n50,0\n49,2\n51,2\n50,0\n100,0\n100,10\n0,10\n");
    const program_result run = geoleash("measure", "esri.csv");
    assert_near(measured(run, "islands"), 1, 0);
    assert_near(measured(run, "min_width"), 8, 1e-9);
    assert_refused(geoleash("distance", "esri.csv"), "1 island");
    assert_near(printed_number(geoleash("distance", "esri.csv", "--repair")), 10, 0);

    scratch_write("eight.csv", "0,0\n10,10\n20,20\n20,0\n10,10\n0,20\n");
    assert_refused(geoleash("measure", "eight.csv"), "crosses or touches itself at (10, 10)");
}

static void a_fault_is_named_by_its_ring_and_place(void **state) {
    (void)state;
    need_gdal();
    static const char *const faults[][3] = {
        {"(100 50, 100 70, 120 50, 100 50)", "of the outer ring", "60)"},
        {"(400 10, 400 20, 420 10, 400 10)", "lies outside", "(4"},
        {"(100 0, 110 30, 100 60, 90 30, 100 0)", "cut the water in two", "(100, "},
        {"(100 20, 140 20, 140 40, 99 40, 101 42, 100 43, 100 20)", "--repair removes it",
         "(100, 4"},
    };
    for (size_t i = 0; i < 4; i++) {
        scratch_write("bad.wkt",
                      scratch_format(SHORE "(10 10, 10 20, 20 10, 10 10), %s)\n", faults[i][0]));
        const program_result run = geoleash("centerline", "bad.wkt");
        assert_refused(run, "of hole 2");
        assert_contains(run.err, faults[i][1]);
        assert_contains(run.err, faults[i][2]);
        const program_result filled = geoleash("measure", "bad.wkt", "--fill-holes");
        assert_near(measured(filled, "mean_width"), 60, 1e-9);
        assert_string_equal(csv_cell(filled.out, 0, "wetted_width"), "");
        assert_contains(filled.err, "warning: bad.wkt");
    }
    const program_result repaired = geoleash("measure", "bad.wkt", "--repair");
    assert_near(measured(repaired, "islands"), 2, 0);
    assert_contains(repaired.err, "--repair removed 1 small loop");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(the_main_channel_needs_no_flag),
        scratch_test(filled_islands_give_a_wetted_width),
        scratch_test(a_distance_asks_for_the_way_past),
        scratch_test(a_ring_road_is_a_track),
        scratch_test(two_closed_lines_are_a_track_if_one_is_inside),
        scratch_test(loop_closes_open_edges),
        scratch_test(a_ring_that_touches_itself_has_an_island),
        scratch_test(a_fault_is_named_by_its_ring_and_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
