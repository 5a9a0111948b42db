/* geoleash sections --segments: the polygons between sections, in every kind of output. */
#include <string.h>

#include "fixtures.h"

static void a_table_has_each_segments_measures_and_outline(void **state) {
    (void)state;
    scratch_write("strip.csv", "0,0\n100,0\n100,10\n0,10\n");
    const char *table =
        printed_text(geoleash("sections", "strip.csv", "--segments", "--spacing=40"));
    assert_string_equal(line_from(table, "segment"),
                        "segment,from_station,to_station,area,mean_width,outline");
    assert_int_equal(csv_rows(table), 3);
    for (size_t row = 0; row < 3; row++) {
        assert_near(csv_number(table, row, "from_station"), 40 * (double)row, 1e-9);
        assert_near(csv_number(table, row, "area"), row < 2 ? 400 : 200, 1e-6);
        assert_near(csv_number(table, row, "mean_width"), 10, 1e-9);
    }
    assert_int_equal(occurrences(table, "\"POLYGON (("), 3);
}

/* The area of all that a file holds, as GDAL reads it. */
static double area_in(const char *file, const char *layer) {
    const char *query = scratch_format("SELECT SUM(OGR_GEOM_AREA) AS total FROM %s", layer);
    const char *table = printed_text(
        run_tool("ogr2ogr", "-f", "CSV", "/vsistdout/", file, "-dialect", "OGRSQL", "-sql", query));
    return csv_number(table, 0, "total");
}

static void every_format_keeps_the_islands(void **state) {
    (void)state;
    need_gdal();
    scratch_write("two.wkt",
                  "POLYGON ((0 0, 100 0, 100 20, 0 20, 0 0), (20 3, 24 3, 24 5, 20 5, 20 3))\n"
                  "POLYGON ((0 30, 60 30, 60 36, 0 36, 0 30))\n");
    static const char *const files[] = {"segments.csv", "segments.geojson", "segments.gpkg",
                                        "segments.shp", "segments.fgb"};
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        const program_result run =
            geoleash("sections", "two.wkt", "--segments", "--count=1", "-o", files[i]);
        assert_int_equal(run.status, 0);
        assert_null(strstr(run.err, "warning"));
        if (i == 0) {
            printed_text(run_shell("sed -i 1s/outline/WKT/ segments.csv"));
        }
        assert_near(area_in(files[i], "segments"), 2000 - 8 + 360, 1e-6);
    }
}

static void a_networks_segments_have_their_reach(void **state) {
    (void)state;
    scratch_write("tee.csv", "0,0\n100,0\n100,8\n54,8\n54,40\n46,40\n46,8\n0,8\n");
    const char *table =
        printed_text(geoleash("sections", "tee.csv", "--network", "--segments", "--count=2"));
    double area = 0;
    for (size_t row = 0; row < csv_rows(table); row++) {
        area += csv_number(table, row, "area");
    }
    assert_near(area, 800 + 256, 1e-6);
    assert_near(csv_number(table, csv_rows(table) - 1, "reach"), 2, 0);
}

static void geojson_is_cut_at_the_antimeridian(void **state) {
    (void)state;
    need_gdal();
    scratch_write("strait.csv", "lon,lat\n179.9,0\n-179.7,0\n-179.7,0.02\n179.9,0.02\n");
    printed_text(
        geoleash("sections", "strait.csv", "--segments", "--count=1", "-o", "cut.geojson"));
    assert_int_equal(occurrences(scratch_read("cut.geojson"), "MultiPolygon"), 1);
    assert_near(area_in("cut.geojson", "segments"), 0.4 * 0.02, 1e-5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(a_table_has_each_segments_measures_and_outline),
        scratch_test(every_format_keeps_the_islands),
        scratch_test(a_networks_segments_have_their_reach),
        scratch_test(geojson_is_cut_at_the_antimeridian),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
