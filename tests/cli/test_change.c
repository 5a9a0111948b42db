/* Two versions of one line: --allow-crossings, and change. */
#include <string.h>

#include "fixtures.h"

/* New is 5 to the left of old, crosses it in the middle, and ends 3 to its right. */
static void write_versions(void) {
    scratch_write("old.csv", "0,0\n100,0\n");
    scratch_write("new.csv", "0,5\n40,5\n50,0\n56,-3\n100,-3\n");
}

static void curves_may_cross_only_with_the_flag(void **state) {
    (void)state;
    write_versions();
    assert_refused(geoleash("distance", "old.csv", "new.csv"), "--allow-crossings");
    assert_near(printed_number(geoleash("distance", "old.csv", "new.csv", "--allow-crossings")), 5,
                0);
    assert_int_equal(geoleash("within", "5", "old.csv", "new.csv", "--allow-crossings").status, 0);
    assert_int_equal(geoleash("within", "4.9", "old.csv", "new.csv", "--allow-crossings").status,
                     1);
    assert_contains(printed_text(geoleash("match", "old.csv", "new.csv", "--allow-crossings")),
                    "\n0.5,2,50,0,50,0,0\n");
}

static void they_are_trimmed_and_repaired(void **state) {
    (void)state;
    write_versions();
    scratch_write("untidy.csv", "-30,0\n21,0\n20,-1\n20,0.5\n22,0\n100,0\n");
    assert_refused(geoleash("distance", "untidy.csv", "new.csv", "--allow-crossings"), "--repair");
    const program_result run =
        geoleash("distance", "untidy.csv", "new.csv", "--allow-crossings", "--trim", "--repair");
    assert_near(printed_number(run), 5, 1e-9);
    const program_result change = geoleash("change", "untidy.csv", "new.csv", "--trim", "--repair");
    assert_contains(change.err, "--trim cut 30 from red");
    assert_contains(change.err, "--repair removed 1");
}

static void transects_have_a_side_and_a_rate(void **state) {
    (void)state;
    write_versions();
    const program_result run = geoleash("change", "old.csv", "new.csv", "--count=2", "--years=2");
    assert_contains(
        run.out,
        "station,shift,rate,red,blue,red_x,red_y,blue_x,blue_y,out_of_order,path,cutoff\n");
    assert_int_equal(csv_rows(run.out), 2);
    assert_near(csv_number(run.out, 0, "station"), 25, 0);
    assert_near(csv_number(run.out, 0, "shift"), 5, 1e-3);
    assert_near(csv_number(run.out, 1, "rate"), -1.5, 1e-3);
    assert_contains(run.out, "\"LINESTRING (75 0, ");
    assert_contains(run.err, "225 on the left and 141 on the right");

    const char *table = printed_text(geoleash("change", "old.csv", "new.csv", "--spacing=10"));
    assert_int_equal(csv_rows(table), 11);
    assert_null(strstr(table, "rate"));
    const char *sum = printed_text(geoleash("change", "old.csv", "new.csv", "--json", "--years=5"));
    assert_near(json_number(sum, "left_area"), 225, 1e-9);
    assert_near(json_number(sum, "right_area"), 141, 1e-9);
    assert_near(json_number(sum, "max_shift"), 5, 0.05);
    assert_near(json_number(sum, "max_rate"), 1, 0.01);
    assert_refused(geoleash("change", "old.csv", "new.csv", "--years=0"), "a positive number");
    assert_refused(geoleash("change", "old.csv"), "needs two curves");
}

static void only_change_goes_on_past_a_tangle(void **state) {
    (void)state;
    scratch_write("old.csv", "0,0\n100,0\n");
    scratch_write("new.csv", "0,5\n60,5\n60,-5\n50,-5\n50,2\n40,2\n40,-9\n100,-9\n");
    const program_result refusal = geoleash("distance", "old.csv", "new.csv", "--allow-crossings");
    assert_refused(refusal,
                   "out of order at (40, 0), where edge 0 (line 1) of old.csv meets edge 5");
    const program_result run = geoleash("change", "old.csv", "new.csv", "--count=10");
    assert_contains(run.err, "out of order");
    assert_int_equal(occurrences(printed_text(run), ",0,,,true,,false\n"), 2);
    assert_contains(run.out, "\n45,,");
    assert_near(csv_number(run.out, 0, "shift"), 5, 0.1);
    assert_near(csv_number(run.out, 9, "shift"), -9, 0.1);
}

static void closed_lines_and_polygons_may_cross(void **state) {
    (void)state;
    need_gdal();
    scratch_write("old.csv", "0,0\n100,0\n100,100\n0,100\n0,0\n");
    scratch_write("new.csv", "10,10\n110,10\n110,110\n10,110\n10,10\n");
    scratch_write("old.wkt", "POLYGON ((0 0, 100 0, 100 100, 0 100, 0 0), (5 5, 6 5, 6 6, 5 5))");
    scratch_write("new.wkt", "POLYGON ((10 10, 10 110, 110 110, 110 10, 10 10))");
    static const char *const pairs[][2] = {
        {"old.csv", "new.csv"}, {"old.wkt", "new.wkt"}, {"old.csv", "new.wkt"}};
    for (size_t i = 0; i < 3; i++) {
        assert_refused(geoleash("distance", pairs[i][0], pairs[i][1]), "--allow-crossings");
        const program_result run =
            geoleash("distance", pairs[i][0], pairs[i][1], "--allow-crossings");
        assert_near(printed_number(run), 20, 0);
        assert_null(strstr(run.err, "track"));
        assert_null(strstr(run.err, "skipped"));
        const char *sum = printed_text(geoleash("change", pairs[i][0], pairs[i][1], "--json"));
        assert_near(json_number(sum, "right_area"), 1900, 1e-9);
        assert_contains(sum, "\"outside\": \"right\"");
    }
    const program_result back = geoleash("change", "new.wkt", "old.wkt", "--json");
    assert_contains(back.out, "\"outside\": \"left\"");
    assert_contains(back.err, "only the outer ring");

    scratch_write("inner.csv", "10,10\n90,10\n90,90\n10,90\n");
    assert_near(
        json_number(printed_text(geoleash("change", "old.csv", "inner.csv", "--loop", "--json")),
                    "left_area"),
        3600, 1e-9);
}

static void degrees_give_metres_and_come_back_as_degrees(void **state) {
    (void)state;
    need_gdal();
    scratch_write("old.csv", "lon,lat\n10,0\n10.1,0\n");
    scratch_write("new.csv",
                  "lon,lat\n10,0.001\n10.06,0.001\n10.06,-0.001\n10.05,-0.001\n10.05,0.0005\n"
                  "10.04,0.0005\n10.04,-0.002\n10.1,-0.002\n");
    const char *table = printed_text(geoleash("change", "old.csv", "new.csv", "--count=10"));
    assert_near(csv_number(table, 0, "shift"), 110.57, 0.1);
    assert_near(csv_number(table, 0, "blue_y"), 0.001, 1e-6);
    assert_string_equal(csv_cell(table, 4, "out_of_order"), "true");
    assert_near(csv_number(table, 4, "red_x"), 10.045, 1e-6);
}

static void the_mamore_in_two_years(void **state) {
    (void)state;
    const char *old = data_path("files/lb_2009.shp");
    const char *new = data_path("files/lb_2017.shp");
    need_gdal();
    assert_refused(geoleash("distance", old, new, "--allow-crossings", "--trim"),
                   "out of order at (286306.9");
    const char *sum =
        printed_text(geoleash("change", old, new, "--trim", "--spacing=100", "--json"));
    assert_near(json_number(sum, "tangles"), 2, 0);
    assert_in_range(json_number(sum, "out_of_order"), 1, json_number(sum, "transects") / 100);
    const program_result run =
        geoleash("change", old, new, "--trim", "--spacing=100", "-o", "c.shp");
    assert_null(strstr(run.err, "warning"));
    assert_contains(run.err, "from station 180950.9 at");
    assert_contains(run.err, "from station 189800 at");
    assert_contains(printed_text(run_tool("ogrinfo", "-al", "-so", "c.shp")),
                    scratch_format("Feature Count: %.0f\n", json_number(sum, "transects")));
}

static void pieces_have_one_sign_and_gaps_no_shift(void **state) {
    (void)state;
    need_gdal();
    scratch_write("old.wkt", "MULTILINESTRING ((0 0, 400 0), (1000 0, 500 0))");
    scratch_write("new.wkt", "MULTILINESTRING ((0 10, 420 10), (650 10, 1000 10))");
    const char *table = printed_text(geoleash("change", "old.wkt", "new.wkt", "--spacing=200"));
    assert_int_equal(csv_rows(table), 6);
    assert_near(csv_number(table, 1, "shift"), 10, 1e-9);
    assert_string_equal(csv_cell(table, 3, "shift"), "");
    assert_near(csv_number(table, 4, "shift"), 10, 1e-9);
    const char *sum = printed_text(
        geoleash("change", "old.wkt", "new.wkt", "--seaward=450,-99", "--years=4", "--json"));
    assert_near(json_number(sum, "max_rate"), -2.5, 1e-6);
    assert_near(json_number(sum, "right_area"), 7500, 1e-6);
    assert_contains(
        printed_text(geoleash("plot", "old.wkt", "new.wkt", "--view=change", "--seaward=0,9")),
        "moved seaward");
    assert_refused(geoleash("plot", "old.wkt", "new.wkt", "--seaward=0,9"), "--view change");
    assert_refused(geoleash("change", "old.wkt", "new.wkt", "--loop"), "in pieces");
}

static program_result by_times(const char *first, const char *second, const char *third) {
    scratch_write("all.csv", scratch_format("when,wkt\n%s,\"LINESTRING (90 30, 0 30)\"\n"
                                            "%s,\"LINESTRING (0 0, 90 0)\"\n"
                                            "%s,\"LINESTRING (0 10, 90 10)\"\n",
                                            third, first, second));
    return geoleash("change", "all.csv", "--by=When", "--count=1");
}

static void surveys_go_by_years_or_dates(void **state) {
    (void)state;
    need_gdal();
    static const char *const times[][3] = {{"1990", "2000", "2020"},
                                           {"1990.25", "2000.25", "2020.25"},
                                           {"1990-01-01", "2000/01/01", "2020-01-01T00:30:00Z"},
                                           {"19900101", "20000101", "2020-01"},
                                           {"12/31/1989", "1/1/2000 1:00 AM", "01/02/2020"},
                                           {"31/12/1989", "02/01/2000", "2.1.2020"}};
    for (size_t i = 0; i < sizeof times / sizeof *times; i++) {
        const char *table = printed_text(by_times(times[i][0], times[i][1], times[i][2]));
        assert_near(csv_number(table, 0, "shift"), 30, 1e-9);
        assert_near(csv_number(table, 0, "rate"), 1, 1e-3);
        assert_near(csv_number(table, 0, "r_squared"), 1, 1e-6);
        assert_near(csv_number(table, 0, "surveys"), 3, 0);
        assert_near(csv_number(table, 0, "years"), 30, 0.01);
    }
    assert_refused(by_times("01/02/1990", "01/02/2000", "03/04/2020"), "day or the month");
    assert_refused(by_times("1990", "2000-02-30", "2020"), "'2000-02-30' is no year");
    assert_refused(by_times("1990", "", "2020"), "missing");
    assert_refused(by_times("1990", "1990", "1990"), "needs two");
    assert_refused(geoleash("change", "all.csv", "--by=year"), "it has when");
    assert_refused(geoleash("change", "all.csv"), "--by");
}

static void the_coast_in_eighteen_years(void **state) {
    (void)state;
    const char *shores = data_path("files/dsas_shorelines.geojson");
    need_gdal();
    const char *table = printed_text(geoleash("change", shores, "--by=Year_", "--count=8"));
    assert_near(csv_number(table, 7, "shift"), 160, 1);
    assert_near(csv_number(table, 7, "rate"), 1.11, 0.01);
    assert_near(csv_number(table, 7, "surveys"), 8, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(curves_may_cross_only_with_the_flag),
        scratch_test(they_are_trimmed_and_repaired),
        scratch_test(transects_have_a_side_and_a_rate),
        scratch_test(only_change_goes_on_past_a_tangle),
        scratch_test(closed_lines_and_polygons_may_cross),
        scratch_test(degrees_give_metres_and_come_back_as_degrees),
        scratch_test(the_mamore_in_two_years),
        scratch_test(pieces_have_one_sign_and_gaps_no_shift),
        scratch_test(surveys_go_by_years_or_dates),
        scratch_test(the_coast_in_eighteen_years),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
