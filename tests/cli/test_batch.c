/* Layers of many features: order, attributes, errors in rows, and exit statuses. */
#include <stdio.h>
#include <string.h>

#include "fixtures.h"

#define BOX(name, width)                                                                           \
    FEATURE("\"name\":\"" name "\"", "Polygon",                                                    \
            "[[[0,0],[90,0],[90," width "],[0," width "],[0,0]]]")
#define BOWTIE FEATURE("\"name\":\"bad\"", "Polygon", "[[[0,0],[4,4],[4,0],[0,4],[0,0]]]")
#define EMPTY "{\"type\":\"Feature\",\"properties\":{},\"geometry\":null}"
#define ROAD FEATURE("\"name\":\"road\"", "LineString", "[[0,0],[1,1]]")
#define SIDES "--planar", "--red=0:1", "--blue=3:2"

static void a_bad_feature_has_its_error_in_its_row(void **state) {
    (void)state;
    need_gdal();
    write_features("in.geojson", BOX("a", "3") "," BOWTIE "," ROAD "," EMPTY "," BOX("=1+1", "7"));
    const program_result run = geoleash("distance", "in.geojson", SIDES);
    assert_int_equal(run.status, 2);
    assert_int_equal(csv_rows(run.out), 4);
    assert_string_equal(csv_cell(run.out, 0, "name"), "a");
    assert_near(csv_number(run.out, 0, "distance"), 3, 0);
    assert_string_equal(csv_cell(run.out, 0, "error"), "");
    assert_string_equal(csv_cell(run.out, 1, "distance"), "");
    assert_contains(csv_cell(run.out, 1, "error"),
                    "feature 1: the ring crosses or touches itself at (2, 2)");
    assert_contains(csv_cell(run.out, 2, "error"), "has no geometry");
    assert_near(csv_number(run.out, 3, "feature"), 4, 0);
    assert_contains(csv_cell(run.out, 3, "name"), "'=1+1");
    assert_near(csv_number(run.out, 3, "distance"), 7, 0);
    assert_contains(run.err, "skipped feature 2 (road), which is a line");
    assert_contains(run.err, "2 of 4 features failed");

    assert_int_equal(geoleash("match", "in.geojson", SIDES, "-o", "out.csv").status, 2);
    assert_int_equal(occurrences(scratch_read("out.csv"), "\n1,bad,,"), 1);
    assert_near(printed_number(geoleash("distance", "in.geojson", SIDES, "--where", "FID = 4")), 7,
                0);
}

static void within_says_no_if_any_feature_does(void **state) {
    (void)state;
    need_gdal();
    write_features("in.geojson", BOX("a", "3") "," BOX("b", "7"));
    const program_result run = geoleash("within", "5", "in.geojson", SIDES);
    assert_int_equal(run.status, 1);
    assert_string_equal(csv_cell(run.out, 0, "within"), "true");
    assert_string_equal(csv_cell(run.out, 1, "within"), "false");
    assert_int_equal(
        occurrences(printed_text(geoleash("within", "7", "in.geojson", SIDES, "--json")), "true"),
        2);
}

static void features_of_two_lines_are_a_batch_of_pairs(void **state) {
    (void)state;
    need_gdal();
    write_features("in.geojson",
                   FEATURE("", "MultiLineString", "[[[0,0],[9,0]],[[0,2],[9,2]]]") "," FEATURE(
                       "", "MultiLineString", "[[[0,0],[9,0]],[[9,4],[0,4]]]"));
    const char *table = printed_text(geoleash("distance", "in.geojson", "--planar"));
    assert_near(csv_number(table, 0, "distance"), 2, 0);
    assert_near(csv_number(table, 1, "distance"), 4, 0);
}

enum { FEATURES = 200 };

/* Feature i is i + 1 wide, and every tenth takes far longer than the rest. */
static void write_uneven_layer(void) {
    FILE *file = fopen("in.geojson", "w");
    assert_non_null(file);
    fputs("{\"type\":\"FeatureCollection\",\"features\":[", file);
    for (int i = 0; i < FEATURES; i++) {
        fprintf(file,
                "%s{\"type\":\"Feature\",\"properties\":{\"n\":%d},\"geometry\":{\"type\":"
                "\"Polygon\",\"coordinates\":[[[0,0],[900,0],[900,%d],[0,%d],",
                i == 0 ? "" : ",", i, i + 1, i + 1);
        for (int k = i % 10 == 0 ? 500 : 0; k > 0; k--) {
            fprintf(file, "[%d,%g],", -1 - k % 2, k / 501.0);
        }
        fputs("[0,0]]]}}", file);
    }
    fputs("]}", file);
    fclose(file);
}

static void rows_keep_their_order_on_any_number_of_threads(void **state) {
    (void)state;
    need_gdal();
    write_uneven_layer();
    const char *table = printed_text(geoleash("distance", "in.geojson", SIDES, "--threads", "5"));
    assert_int_equal(csv_rows(table), FEATURES);
    for (size_t row = 0; row < FEATURES; row++) {
        assert_near(csv_number(table, row, "n"), (double)row, 0);
        assert_near(csv_number(table, row, "distance"), (double)row + 1, 0);
    }
    assert_string_equal(printed_text(geoleash("distance", "in.geojson", SIDES, "--threads", "1")),
                        table);
}

static void a_failed_write_stops_the_batch(void **state) {
    (void)state;
    need_gdal();
    write_uneven_layer();
    assert_refused(geoleash("match", "in.geojson", SIDES, "--threads", "3", "-o", "/dev/full"),
                   "No space left");
}

/* Where GDAL itself barely fits, it may crash in any of its allocations. */
static void a_limit_on_memory_means_fewer_threads_or_an_error(void **state) {
    (void)state;
    need_gdal();
    write_uneven_layer();
    const char *run = "\"$0\" distance in.geojson --crs 32633 --threads 64 -o out.gpkg";
    if (run_shell("ulimit -v 1000000 && \"$0\" --version").status != 0) {
        skip(); /* a sanitizer reserves more than that */
    }
    size_t successes = 0;
    for (int limit = 1000000; limit > 100000; limit = limit * 3 / 4) {
        const program_result result = run_shell(scratch_format("ulimit -v %d; %s", limit, run));
        assert_true(result.status == 0 || result.status == 2);
        assert_string_equal(printed_text(run_shell("ls -A | grep -v json; rm -f out.gpkg")),
                            result.status == 0 ? "out.gpkg\n" : "");
        successes += result.status == 0;
    }
    assert_true(successes >= 2);
}

static void plot_takes_one_feature(void **state) {
    (void)state;
    need_gdal();
    write_features("in.geojson", BOX("a", "3") "," BOX("b", "7"));
    assert_refused(geoleash("plot", "in.geojson", SIDES), "Choose it with --where");
}

#define LAKE(name)                                                                                 \
    FEATURE("\"name\":\"" name "\",\"Area\":7", "Polygon", "[[[0,0],[90,0],[90,10],[0,10],[0,0]]]")

static void one_feature_has_its_attributes_after_the_results(void **state) {
    (void)state;
    need_gdal();
    write_features("one.geojson", LAKE("a"));
    write_features("two.geojson", LAKE("a") "," LAKE("b"));
    const char *table = printed_text(geoleash("measure", "one.geojson", "--planar"));
    assert_int_equal(strncmp(table, "length,area,", 12), 0);
    assert_contains(table, ",islands,feature,name,Area_2\n");
    assert_contains(table, ",0,a,7\n");
    assert_near(csv_number(table, 0, "area"), 900, 1e-9);
    table = printed_text(
        geoleash("sections", "two.geojson", "--planar", "--where=name = 'b'", "--count=3"));
    assert_int_equal(occurrences(table, ",1,b,7\n"), 3);
    assert_contains(printed_text(geoleash("distance", "one.geojson", "--planar", "--json")),
                    ", \"feature\": 0, \"name\": \"a\", \"Area\": 7}\n");
    assert_near(printed_number(geoleash("distance", "one.geojson", "--planar")), 10, 0);

    write_features("banks.geojson", FEATURE("\"name\":\"c\"", "MultiLineString",
                                            "[[[0,0],[90,0]],[[0,10],[90,10]]]"));
    assert_contains(printed_text(geoleash("measure", "banks.geojson", "--planar")), ",0,c\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(a_bad_feature_has_its_error_in_its_row),
        scratch_test(within_says_no_if_any_feature_does),
        scratch_test(features_of_two_lines_are_a_batch_of_pairs),
        scratch_test(rows_keep_their_order_on_any_number_of_threads),
        scratch_test(a_failed_write_stops_the_batch),
        scratch_test(a_limit_on_memory_means_fewer_threads_or_an_error),
        scratch_test(plot_takes_one_feature),
        scratch_test(one_feature_has_its_attributes_after_the_results),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
