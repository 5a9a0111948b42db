/* Files as their authors saved them, from GEOLEASH_DATA. */
#include <geos_c.h>
#include <string.h>

#include "fixtures.h"

#define DAKOTA "files/43deg44_18dot23_N_101deg27_7dot61_W"

static const char *gis_file(const char *name) {
    const char *path = data_path(name);
    need_gdal();
    return path;
}

static void four_columns_of_degrees(void **state) {
    (void)state;
    const program_result run = geoleash("distance", gis_file(DAKOTA ".csv"), "--metric", "l2");
    assert_near(printed_number(run), 68.2, 0.34);
    assert_contains(run.err, "metres");
}

static void two_kml_files_with_heights(void **state) {
    (void)state;
    assert_near(printed_number(geoleash("distance", gis_file(DAKOTA "_lb.kml"),
                                        gis_file(DAKOTA "_rb.kml"), "--metric", "l2")),
                68.2, 0.34);
}

static void two_shapefiles(void **state) {
    (void)state;
    assert_near(printed_number(geoleash("distance", gis_file("files/lb_2018.shp"),
                                        gis_file("files/rb_2018.shp"))),
                889.7, 0.2);
}

static void every_lane_runs_when_trimmed(void **state) {
    (void)state;
    const char *lanes = gis_file("files/lanelets.gpkg");
    const char *table = printed_text(geoleash("distance", lanes, "--trim"));
    assert_int_equal(csv_rows(table), 371);
    const program_result staggered =
        geoleash("distance", lanes, "--trim", "--metric", "l2", "--where", "FID = 318");
    assert_near(printed_number(staggered), 4.4, 0.5);
    const program_result meanders = geoleash("distance", gis_file("files/trim_overhang.wkt"),
                                             "--allow-crossings", "--trim", "--metric", "l2");
    assert_true(printed_number(meanders) < 1000);
}

static void a_river_with_islands(void **state) {
    (void)state;
    const char *congo = gis_file("files/CongoRiver.shp");
    const program_result run = geoleash("distance", congo);
    assert_refused(run, "2175 islands");
    assert_contains(run.err, "--fill-holes");
    assert_true(printed_number(geoleash("distance", congo, "--fill-holes")) > 1000);
}

static void a_layer_of_mixed_features(void **state) {
    (void)state;
    const program_result run =
        geoleash("distance", gis_file("files/river.geojson"), "--fill-holes");
    assert_int_equal(csv_rows(run.out), 14);
    assert_int_equal(occurrences(run.err, "skipped feature"), 3);
    assert_string_equal(csv_cell(run.out, 1, "feature"), "0");
    assert_string_equal(csv_cell(run.out, 1, "part"), "1");
    for (size_t row = 2; row < 14; row++) {
        assert_string_equal(csv_cell(run.out, row, "unit"), "metre");
    }
}

static void fragments_of_banks(void **state) {
    (void)state;
    const program_result run =
        geoleash("distance", gis_file("files/raw_detected_bankline_fragments.shp"));
    assert_refused(run, "22 separate lines");
    assert_contains(run.err, "fragments");
}

static program_result pair_with(const char *name, const char *flag) {
    return geoleash("distance", data_path(scratch_format("pairs/%s.left.csv", name)),
                    data_path(scratch_format("pairs/%s.right.csv", name)), flag);
}

static void a_bank_with_loops_is_repaired(void **state) {
    (void)state;
    assert_refused(pair_with("river_meuse_long", NULL), "blue crosses or touches itself");
    const program_result run = pair_with("river_meuse_long", "--repair");
    assert_true(printed_number(run) >= printed_number(pair_with("river_meuse_reach", NULL)));
    assert_contains(run.err, "removed 2 small loops");
    assert_contains(run.err, "(169138.");
}

static void a_circuit_runs_and_a_figure_of_eight_does_not(void **state) {
    (void)state;
    assert_near(printed_number(pair_with("track_monza", "--repair")), 15, 1e-9);
    assert_refused(pair_with("track_suzuka", NULL), "touch");
    assert_refused(pair_with("track_suzuka", "--repair"), "not small");
}

/* A table with a row for each polygon or line of a layer, by GDAL alone. */
static const char *read_shapes(const char *file, const char *layer, const char *where) {
    return printed_text(run_tool("ogr2ogr", "--config", "OGR_WKT_PRECISION", "17", "-f", "CSV",
                                 "-lco", "GEOMETRY=AS_WKT", "-explodecollections", "-where", where,
                                 "/vsistdout/", file, layer));
}

static GEOSGeometry *shape_in_row(GEOSContextHandle_t geos, const char *table, size_t row) {
    const char *quoted = csv_cell(table, row, "WKT");
    GEOSGeometry *shape =
        GEOSGeomFromWKT_r(geos, scratch_format("%.*s", (int)strlen(quoted) - 2, quoted + 1));
    assert_non_null(shape);
    return shape;
}

/* A line's ends are on the shore, to within rounding. */
static void assert_lines_in_water(const char *name, const char *layer, const char *where,
                                  size_t count) {
    const char *file = gis_file(name);
    printed_text(
        geoleash("centerline", file, "--layer", layer, "--where", where, "-o", "lines.gpkg"));
    const char *shapes = read_shapes(file, layer, where);
    const char *lines = read_shapes("lines.gpkg", "centerline", "1 = 1");
    assert_int_equal(csv_rows(shapes), count);
    assert_int_equal(csv_rows(lines), count);
    GEOSContextHandle_t geos = GEOS_init_r();
    for (size_t row = 0; row < count; row++) {
        GEOSGeometry *shape = shape_in_row(geos, shapes, row);
        GEOSGeometry *line = shape_in_row(geos, lines, row);
        GEOSGeometry *water = GEOSMakeValid_r(geos, shape);
        GEOSGeometry *dry = GEOSDifference_r(geos, line, water);
        double lengths[2] = {0, 0};
        assert_true(GEOSLength_r(geos, dry, &lengths[0]) && GEOSLength_r(geos, line, &lengths[1]));
        assert_near(lengths[0] / lengths[1], 0, 1e-5);
        GEOSGeom_destroy_r(geos, dry);
        GEOSGeom_destroy_r(geos, water);
        GEOSGeom_destroy_r(geos, line);
        GEOSGeom_destroy_r(geos, shape);
    }
    GEOS_finish_r(geos);
}

static void every_sound_polygon_gets_a_centreline_in_the_water(void **state) {
    (void)state;
    assert_lines_in_water("files/CongoRiver.shp", "CongoRiver", "1 = 1", 1);
    assert_lines_in_water("files/bgt_voetpad.gpkg", "bgt_voetpad", "1 = 1", 10);
    assert_lines_in_water("files/rgi_oetztal.shp", "rgi_oetztal", "1 = 1", 20);
    assert_lines_in_water("files/example.gpkg", "polygon", "1 = 1", 1);
    assert_lines_in_water("files/example.gpkg", "lake", "1 = 1", 1);
    assert_lines_in_water("files/example.gpkg", "lake_island", "1 = 1", 8);
    assert_lines_in_water("files/example.gpkg", "shapes", "1 = 1", 91);
    assert_lines_in_water("files/river.geojson", "river", "FID BETWEEN 1 AND 12", 12);
    assert_lines_in_water("files/coli.gpkg", "out", "1 = 1", 8);
}

/* Its rings were cut short by the export, and the edges that close them cross the shore and a hole.
 */
static void a_clipped_river_is_refused_until_it_is_mended(void **state) {
    (void)state;
    const char *file = gis_file("files/river.geojson");
    const program_result run = geoleash("measure", file, "--where", "FID = 0");
    assert_contains(csv_cell(run.out, 0, "error"), "leaves the ring open");
    assert_contains(csv_cell(run.out, 1, "error"),
                    "edge 164 of the outer ring meets edge 1 of hole 1");
    assert_int_equal(csv_rows(printed_text(geoleash("measure", file, "--repair", "--fill-holes"))),
                     14);
}

static void the_congo_has_a_main_channel(void **state) {
    (void)state;
    const char *table = printed_text(geoleash("measure", gis_file("files/CongoRiver.shp")));
    assert_near(csv_number(table, 0, "length"), 1315e3, 26e3);
}

static void a_circuit_as_a_ring_and_as_open_edges(void **state) {
    (void)state;
    static const char *const inputs[][2] = {{"files/Norisring_poly.wkt", NULL},
                                            {"files/Norisring_shift.wkt", "--loop"}};
    for (size_t i = 0; i < 2; i++) {
        const char *table = printed_text(geoleash("measure", gis_file(inputs[i][0]), inputs[i][1]));
        assert_near(csv_number(table, 0, "length"), 2296, 10);
        assert_near(csv_number(table, 0, "mean_width"), 15.9, 0.1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(four_columns_of_degrees),
        scratch_test(two_kml_files_with_heights),
        scratch_test(two_shapefiles),
        scratch_test(every_lane_runs_when_trimmed),
        scratch_test(a_river_with_islands),
        scratch_test(a_layer_of_mixed_features),
        scratch_test(fragments_of_banks),
        scratch_test(a_bank_with_loops_is_repaired),
        scratch_test(a_circuit_runs_and_a_figure_of_eight_does_not),
        scratch_test(every_sound_polygon_gets_a_centreline_in_the_water),
        scratch_test(a_clipped_river_is_refused_until_it_is_mended),
        scratch_test(the_congo_has_a_main_channel),
        scratch_test(a_circuit_as_a_ring_and_as_open_edges),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
