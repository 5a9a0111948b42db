/* The ways of saying which curves: ends, points, banks in either direction, and lines on a polygon.
 */
#include <string.h>

#include "fixtures.h"

/* Runs `distance` with --json, and again with the flags that its notice gave. */
static void assert_flags_repeat(const char *file, const char *flags) {
    const program_result first =
        run_shell(scratch_format("\"$0\" distance '%s' --json %s", file, flags));
    const char *again =
        scratch_format("\"$0\" distance '%s' --json %s", file, line_from(first.err, "--red"));
    assert_string_equal(printed_text(run_shell(again)), printed_text(first));
}

static void a_polygon_alone_takes_its_ends(void **state) {
    (void)state;
    scratch_write("hook.csv", "0,0\n50,-1\n100,0\n100,30\n10,25\n90,20\n90,10\n");
    const program_result run = geoleash("distance", "hook.csv");
    assert_contains(run.err, "the ends are (0, 0) and (10, 25)");
    assert_contains(run.err, "--red 0:4 --blue 0:4\n");
    assert_flags_repeat("hook.csv", "");
    assert_flags_repeat(LAKE_POWELL, "");
}

static void from_and_to_snap_to_the_boundary(void **state) {
    (void)state;
    write_channel();
    const program_result run = geoleash("distance", "ring.csv", "--from", "-3,5", "--to", "104,5");
    assert_near(printed_number(run), 16, 0);
    assert_contains(run.err, "moved by 3 and 4 to the boundary: --red 5.5:2.5 --blue 5.5:2.5\n");
    assert_flags_repeat(LAKE_POWELL, "--from 41000,63000 --to -31234.5,-40000");
    assert_refused(geoleash("distance", "ring.csv", "--from", "-5,-5", "--to", "-9,-1"),
                   "both snap to position 0 ");
}

static void one_end_finds_the_other(void **state) {
    (void)state;
    scratch_write("t.csv", "0,0\n150,0\n150,8\n54,8\n54,70\n46,70\n46,8\n0,8\n");
    const program_result from = geoleash("centerline", "t.csv", "--from=50,72");
    assert_contains(from.err, "--from moved by 2 to the boundary\n");
    assert_contains(from.err, "the ends are (50, 70) and (150, 4)");
    assert_near(csv_number(printed_text(from), 0, "y"), 70, 1e-9);
    const char *to = printed_text(geoleash("centerline", "t.csv", "--to=50,72"));
    assert_near(csv_number(to, 0, "x"), 150, 1e-9);
    assert_near(csv_number(to, csv_rows(to) - 1, "y"), 70, 1e-9);
    assert_flags_repeat(LAKE_POWELL, "--to -31234.5,-40000");
    assert_refused(geoleash("measure", "t.csv", "--to=0,0", "--ends=tips"), "not both");
    assert_refused(geoleash("measure", "t.csv", "--to=0,0", "--loop"), "not both");
    assert_refused(geoleash("measure", "t.csv", "--to=0,0", "--red=0:1", "--blue=7:2"), "not both");

    need_gdal();
    scratch_write("lake.csv", "lon,lat\n5,50\n5.02,50\n5.02,50.001\n5,50.001\n");
    to = printed_text(geoleash("centerline", "lake.csv", "--to=4.999,50.0005"));
    assert_near(csv_number(to, 0, "x"), 5.02, 1e-6);
}

static void four_columns_are_a_pair(void **state) {
    (void)state;
    scratch_write("banks.csv", "left_x,left_y,right_x,right_y\n0,10,0,0\n50,16,100,0\n100,10,,\n");
    assert_near(printed_number(geoleash("distance", "banks.csv")), 16, 0);
    assert_refused(geoleash("distance", "banks.csv", "banks.csv"), "holds both banks");
}

static void opposite_banks_are_turned_and_keep_their_numbers(void **state) {
    (void)state;
    write_channel();
    scratch_write("back.csv", "100,0\n80,0\n70,0\n50,0\n0,0\n");
    const program_result run = geoleash("distance", "red.csv", "back.csv", "--json");
    assert_contains(run.err, "back.csv: the curves are drawn in opposite directions");
    assert_near(json_number(printed_text(run), "distance"), 16, 0);
    assert_near(json_number(run.out, "blue"), 3, 0);
    assert_near(json_number(run.out, "blue_from"), 4, 0);
    assert_near(json_number(run.out, "blue_to"), 0, 0);
    assert_refused(geoleash("distance", "red.csv", "back.csv", "--direction", "same"),
                   "two straight segments that close the curves");
    assert_string_equal(geoleash("distance", "red.csv", "back.csv", "--direction", "opposite").err,
                        "");
}

/* Blue ends inside the triangle of the other three ends, so either direction closes simply. */
static void banks_that_close_both_ways_take_the_short_segments(void **state) {
    (void)state;
    scratch_write("red.csv", "0,0\n100,0\n");
    scratch_write("back.csv", "95,0.25\n0,10\n");
    const program_result turned = geoleash("distance", "red.csv", "back.csv");
    assert_near(printed_number(turned), 10, 0);
    assert_contains(turned.err, "turned round");
    assert_near(printed_number(geoleash("distance", "red.csv", "back.csv", "--direction", "same")),
                110, 0);
}

static void says_what_to_do_when_banks_do_not_close(void **state) {
    (void)state;
    write_channel();
    scratch_write("ragged.csv", "10,20\n-5,12\n20,5\n100,10\n");
    const program_result run = geoleash("distance", "ragged.csv", "blue.csv");
    assert_refused(
        run,
        "segment that closes the curves at their starts crosses or touches red's edge 1 (line 2)");
    assert_contains(run.err, "--trim cuts off overhangs and hooks");

    scratch_write("dips.csv", "100,10\n90,10\n50,-10\n0,10\n");
    const program_result crossing = geoleash("distance", "blue.csv", "dips.csv");
    assert_refused(crossing, "red and blue cross or touch at (25, 0)");
    assert_contains(crossing.err, "edge 2 (line 3) of dips.csv");

    scratch_write("outer.csv", "0,0\n9,0\n9,9\n0,9\n0,0\n");
    scratch_write("inner.csv", "3,3\n6,3\n6,6\n3,6\n");
    assert_refused(geoleash("distance", "outer.csv", "inner.csv"), "add --loop");
}

static void lines_on_a_polygon_may_run_any_way(void **state) {
    (void)state;
    write_channel();
    static const char *const lows[] = {"25,0\n50,0\n100,0\n100,5\n", "100,5\n100,0\n50,0\n25,0\n"};
    static const char *const highs[] = {"0,5\n0,10\n50,16\n75,13\n", "75,13\n50,16\n0,10\n0,5\n"};
    const double expected =
        printed_number(geoleash("distance", "ring.csv", "--red", "0.5:2.5", "--blue", "5.5:3.5"));
    for (size_t i = 0; i < 4; i++) {
        const size_t red_back = i / 2;
        scratch_write("low.csv", lows[red_back]);
        scratch_write("high.csv", highs[i % 2]);
        const program_result run =
            geoleash("distance", "ring.csv", "low.csv", "high.csv", "--json");
        assert_near(json_number(printed_text(run), "distance"), expected, 1e-12);
        assert_near(json_number(run.out, "red_from"), red_back ? 2.5 : 0.5, 0);
        assert_near(json_number(run.out, "blue_from"), red_back ? 3.5 : 5.5, 0);
        assert_int_equal(occurrences(run.err, "turned round"), red_back != i % 2);
    }
}

static void lines_on_a_polygon_may_be_rounded(void **state) {
    (void)state;
    write_channel();
    scratch_write("low.csv", "0.02,-0.01\n50,0.03\n99.98,0.02\n100.01,5.01\n");
    scratch_write("high.csv", "-0.01,0.01\n0,10\n50.1,16\n100,10\n99.99,4.99\n");
    const char *json =
        printed_text(geoleash("distance", "ring.csv", "low.csv", "high.csv", "--json"));
    assert_near(json_number(json, "distance"), 16, 0);
    assert_near(json_number(json, "red_from"), 0, 0);
    assert_near(json_number(json, "blue_to"), json_number(json, "red_to"), 0);
}

static void lines_off_the_boundary_are_refused(void **state) {
    (void)state;
    write_channel();
    scratch_write("off.csv", "0,10\n50,14\n100,10\n");
    assert_refused(geoleash("distance", "ring.csv", "blue.csv", "off.csv"),
                   "off.csv: the line is not on the polygon's boundary");
    scratch_write("chord.csv", "0,10\n100,10\n");
    assert_refused(geoleash("distance", "ring.csv", "blue.csv", "chord.csv"), "at (50, 10)");
    assert_refused(geoleash("distance", "ring.csv", "blue.csv", "blue.csv"), "overlap");
}

#define OUTLINE FEATURE("", "Polygon", "[[[0,0],[100,0],[100,10],[50,16],[0,10],[0,0]]]")
#define LOW "[[0,0],[100,0]]"
#define HIGH "[[0,10],[50,16],[100,10]]"
#define BANKS FEATURE("", "LineString", LOW) "," FEATURE("", "LineString", HIGH)
#define GAUGE FEATURE("\"name\":\"gauge\"", "Point", "[5,5]")

static program_result of_features(const char *features) {
    write_features("in.geojson", features);
    return geoleash("distance", "in.geojson", "--planar", "--json");
}

static void features_get_their_roles(void **state) {
    (void)state;
    need_gdal();
    assert_near(json_number(printed_text(of_features(BANKS)), "distance"), 16, 0);
    assert_near(
        json_number(printed_text(of_features(FEATURE("", "MultiLineString", "[" LOW "," HIGH "]"))),
                    "distance"),
        16, 0);
    const program_result all = of_features(GAUGE "," BANKS "," OUTLINE);
    assert_near(json_number(printed_text(all), "blue_from"), 4, 0);
    assert_string_equal(all.err,
                        "geoleash: in.geojson: skipped feature 0 (gauge), which is a point\n");

    write_features("outline.geojson", OUTLINE);
    write_features("banks.geojson", BANKS);
    assert_near(
        printed_number(geoleash("distance", "outline.geojson", "banks.geojson", "--planar")), 16,
        0);
    assert_near(
        printed_number(geoleash("distance", "banks.geojson", "outline.geojson", "--planar")), 16,
        0);
    assert_refused(geoleash("distance", "outline.geojson", "outline.geojson", "--planar"),
                   "a polygon where a curve is expected");
}

static void features_without_roles_are_explained(void **state) {
    (void)state;
    need_gdal();
    assert_refused(of_features(GAUGE), "no polygon or line");
    assert_refused(of_features(FEATURE("", "LineString", HIGH)), "give the other bank");
    assert_refused(of_features(BANKS "," FEATURE("", "LineString", "[[0,50],[100,50]]")),
                   "3 separate lines");
}

static void islands_are_counted_and_can_be_filled(void **state) {
    (void)state;
    need_gdal();
    const program_result run = of_features(FEATURE(
        "", "Polygon",
        "[[[0,0],[99,0],[99,9],[0,9],[0,0]],[[1,1],[2,1],[2,2],[1,1]],[[5,5],[6,5],[6,6],[5,5]]]"));
    assert_refused(run, "has 2 islands");
    assert_contains(run.err, "--fill-holes");
    const program_result filled = geoleash("distance", "in.geojson", "--planar", "--fill-holes",
                                           "--red", "0:1", "--blue", "3:2");
    assert_near(printed_number(filled), 9, 0);
    assert_contains(filled.err, "filled 2 islands");
}

static void points_and_errors_are_in_the_inputs_coordinates(void **state) {
    (void)state;
    need_gdal();
    scratch_write("eight.csv", "lon,lat\n5,50\n5.002,50.002\n5.002,50\n5,50.002\n");
    assert_refused(geoleash("distance", "eight.csv"), "at (5.001, 50.001");
    scratch_write("lake.csv", "lon,lat\n5,50\n5.02,50\n5.02,50.001\n5,50.001\n");
    const program_result run =
        geoleash("distance", "lake.csv", "--from", "4.99,49.99", "--to", "5.03,50.01");
    assert_near(printed_number(run), 111.2, 0.5);
    assert_contains(run.err, "--red 0:2 --blue 0:2\n");
}

static void one_bank_alone_asks_for_the_other(void **state) {
    (void)state;
    scratch_write("bank.csv", "0,0\n10,5\n20,-5\n30,0\n");
    assert_refused(geoleash("distance", "bank.csv"), "if the file is one bank, give the other too");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(a_polygon_alone_takes_its_ends),
        scratch_test(from_and_to_snap_to_the_boundary),
        scratch_test(one_end_finds_the_other),
        scratch_test(four_columns_are_a_pair),
        scratch_test(opposite_banks_are_turned_and_keep_their_numbers),
        scratch_test(banks_that_close_both_ways_take_the_short_segments),
        scratch_test(says_what_to_do_when_banks_do_not_close),
        scratch_test(lines_on_a_polygon_may_run_any_way),
        scratch_test(lines_on_a_polygon_may_be_rounded),
        scratch_test(lines_off_the_boundary_are_refused),
        scratch_test(features_get_their_roles),
        scratch_test(features_without_roles_are_explained),
        scratch_test(islands_are_counted_and_can_be_filled),
        scratch_test(points_and_errors_are_in_the_inputs_coordinates),
        scratch_test(one_bank_alone_asks_for_the_other),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
