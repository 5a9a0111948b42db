/* geoleash profile, and its picture: a raster's values along the sections. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "fixtures.h"

enum { COLUMNS = 60, ROWS = 20, PIXEL = 2 };

static double plane(double x, double y) {
    return 700 + x / 3 - 1.1 * y;
}

/* It covers x from -10 to 110 and y from -10 to 30. With `gaps` there is no data at y = 5, nor
 * past x = 80. */
static void write_plane(bool gaps) {
    FILE *file = fopen("dem.asc", "w");
    assert_non_null(file);
    fprintf(file, "ncols %d\nnrows %d\nxllcorner -10\nyllcorner -10\ncellsize %d\n", COLUMNS, ROWS,
            PIXEL);
    fputs("NODATA_value -9999\n", file);
    for (int i = 0; i < COLUMNS * ROWS; i++) {
        const int x = -9 + PIXEL * (i % COLUMNS);
        const int y = 29 - PIXEL * (i / COLUMNS);
        fprintf(file, "%.17g\n", gaps && (y == 5 || x > 80) ? -9999 : plane(x, y));
    }
    fclose(file);
}

static void write_strip(bool gaps) {
    need_gdal();
    write_plane(gaps);
    scratch_write("low.csv", "0,0.5\n100,0.5\n");
    scratch_write("high.csv", "0,9.5\n100,9.5\n");
}

#define profile(...) geoleash("profile", "low.csv", "high.csv", __VA_ARGS__)

static void assert_on_the_plane(const char *table) {
    assert_true(csv_rows(table) > 0);
    for (size_t row = 0; row < csv_rows(table); row++) {
        assert_near(csv_number(table, row, "value"),
                    plane(csv_number(table, row, "x"), csv_number(table, row, "y")), 1e-10);
    }
}

static void samples_run_from_left_to_right_once_a_pixel(void **state) {
    (void)state;
    write_strip(false);
    static const double offsets[] = {4.5, 4, 2, 0, -2, -4, -4.5};
    const char *const tables[] = {
        printed_text(profile("--raster", "dem.asc", "--count=2")),
        printed_text(geoleash("profile", "high.csv", "low.csv", "--raster=dem.asc", "--count=2"))};
    for (size_t i = 0; i < 2; i++) {
        assert_string_equal(line_from(tables[i], "section"), "section,station,offset,x,y,value");
        assert_int_equal(csv_rows(tables[i]), 14);
        for (size_t row = 0; row < 14; row++) {
            assert_near(csv_number(tables[i], row, "section"), row < 7 ? 0 : 1, 0);
            assert_near(csv_number(tables[i], row, "station"), row < 7 ? 25 : 75, 1e-9);
            assert_near(csv_number(tables[i], row, "offset"), offsets[row % 7], 1e-9);
            assert_near(csv_number(tables[i], row, "y"), 5 + offsets[row % 7], 1e-9);
        }
    }
    assert_int_equal(csv_rows(profile("--raster=dem.asc", "--count=1", "--step=0.5").out), 19);
}

static void a_planes_profile_is_exact(void **state) {
    (void)state;
    write_strip(false);
    scratch_write("bent.csv", "0,0\n50,14\n52,1\n100,3\n100,12\n60,10\n55,25\n0,9\n");
    assert_on_the_plane(printed_text(geoleash("profile", "bent.csv", "--raster", "dem.asc")));

    scratch_write("tee.csv", "0,0\n100,0\n100,4\n52,4\n52,28\n48,28\n48,4\n0,4\n");
    const char *table = printed_text(
        geoleash("profile", "tee.csv", "--network", "--count=2", "--raster", "dem.asc"));
    assert_on_the_plane(table);
    assert_near(csv_number(table, csv_rows(table) - 1, "reach"), 2, 0);
    assert_near(csv_number(table, csv_rows(table) - 1, "section"), 5, 0);
    assert_near(csv_number(table, csv_rows(table) - 1, "offset"), -2, 1e-6);
}

static void no_data_stays_empty_and_breaks_a_line(void **state) {
    (void)state;
    write_strip(true);
    const program_result run = profile("--raster", "dem.asc", "--count=1", "--step=1");
    assert_contains(run.err, "no data at 3 of 11 samples");
    for (size_t row = 0; row < 11; row++) {
        assert_int_equal(*csv_cell(run.out, row, "value") == '\0', row >= 4 && row <= 6);
    }
    const char *lines =
        printed_text(profile("--raster", "dem.asc", "--spacing=90", "--format=geojson"));
    assert_int_equal(occurrences(lines, "LineString"), 2);
    assert_int_equal(occurrences(lines, "\"geometry\": null"), 1);
    assert_near(json_number(lines, "min_value"), plane(0, 9.5), 1e-9);
    assert_contains(lines, "[0, 9.5, 689.5");

    scratch_write("far.csv", "500,0\n600,0\n600,9\n500,9\n");
    assert_contains(geoleash("profile", "far.csv", "--raster=dem.asc").err, "under any section");
    assert_refused(geoleash("plot", "far.csv", "--raster=dem.asc"), "under any section");
}

static void gis_formats_get_lines_with_z_in_a_batch_too(void **state) {
    (void)state;
    write_strip(false);
    scratch_write("two.wkt", "POLYGON ((0 0, 90 0, 90 10, 0 10, 0 0))\n"
                             "POLYGON ((0 12, 60 12, 60 20, 0 20, 0 12))\n");
    static const char *const files[] = {"out.gpkg", "out.shp", "out.fgb", "out.geojson"};
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        printed_text(
            geoleash("profile", "two.wkt", "--raster=dem.asc", "--count=1", "-o", files[i]));
        const char *read = printed_text(run_tool("ogrinfo", "-al", files[i]));
        assert_contains(read, "3D Line String");
        assert_contains(read, "LINESTRING Z (45 10 704,");
        assert_contains(read, ",30 12 696.8)");
    }
}

/* On the equator, a degree of longitude is 111,319.49 m in Web Mercator. */
static void the_raster_is_sampled_in_its_own_crs(void **state) {
    (void)state;
    write_strip(false);
    printed_text(run_shell(("gdal_translate -q -oo DATATYPE=Float64 -a_srs EPSG:3857 -a_scale 2 "
                            "-a_offset 5 -b 1 -b 1 dem.asc dem.tif")));
    scratch_write("box.csv", "lon,lat\n0,0\n0.0008,0\n0.0008,0.0001\n0,0.0001\n");
    const program_result run = geoleash("profile", "box.csv", "--raster=dem.tif", "--count=1");
    assert_contains(run.err, "first of its 2 bands");
    assert_near(csv_number(run.out, 1, "offset"), 2 * 1.99, 1e-9);
    for (size_t row = 0; row < csv_rows(run.out); row++) {
        const double metres = 6378137 * M_PI / 180;
        const double height =
            plane(metres * csv_number(run.out, row, "x"), metres * csv_number(run.out, row, "y"));
        assert_near(csv_number(run.out, row, "value"), 2 * height + 5, 1e-6);
    }
    assert_contains(profile("--raster=dem.tif", "--count=1").err, "the input has no CRS");
    assert_refused(profile("--raster=dem.tif", "--raster-band=3"), "no band 3");

    printed_text(run_shell(("gdal_create -outsize 9 9 -burn 7 -a_srs EPSG:4326 "
                            "-a_ullr 359.99 0.01 360.01 -0.01 east.tif")));
    assert_near(csv_number(geoleash("profile", "box.csv", "--raster=east.tif").out, 0, "value"), 7,
                0);
}

static void an_image_lies_as_its_mask_does(void **state) {
    (void)state;
    need_gdal();
    scratch_write("rod.asc", "ncols 9\nnrows 4\nxllcorner 0\nyllcorner 0\ncellsize 1\n"
                             "0 0 0 0 0 0 0 0 0\n0 1 1 1 1 1 1 1 0\n"
                             "0 1 1 1 1 1 1 1 0\n0 0 0 0 0 0 0 0 0\n");
    printed_text(run_shell("gdal_translate -q -ot Byte rod.asc rod.png && rm rod.png.aux.xml"));
    const char *table = printed_text(
        geoleash("profile", "rod.png", "--pixel-size=10", "--raster=rod.png", "--count=1"));
    assert_int_equal(csv_rows(table), 3);
    for (size_t row = 0; row < 3; row++) {
        assert_near(csv_number(table, row, "value"), row == 1 ? 1 : 0.5, 1e-9);
    }
}

/* Its pixels would take 320 GB. */
static void only_the_windows_that_are_needed_are_read(void **state) {
    (void)state;
    write_strip(false);
    printed_text(run_shell(("gdal_create -outsize 200000 200000 -ot Float64 -co TILED=YES -co "
                            "BLOCKXSIZE=1024 -co BLOCKYSIZE=1024 -co SPARSE_OK=YES "
                            "-a_ullr -1e5 1e5 1e5 -1e5 huge.tif")));
    const char *table = printed_text(profile("--raster=huge.tif", "--count=1"));
    assert_int_equal(csv_rows(table), 11);
    assert_string_equal(csv_cell(table, 5, "value"), "0");
}

static void plot_draws_each_profile(void **state) {
    (void)state;
    write_strip(true);
    const char *picture = printed_text(
        geoleash("plot", "low.csv", "high.csv", "--raster", "dem.asc", "--spacing=45"));
    assert_contains(picture, "Profiles of dem.asc along 3 sections");
    const char *curves = strstr(picture, "class=\"profiles\"");
    assert_non_null(curves);
    const int length = (int)(strstr(curves, "</g>") - curves);
    assert_int_equal(occurrences(scratch_format("%.*s", length, curves), "<path"), 4);
    assert_refused(geoleash("plot", "low.csv", "high.csv", "--raster=dem.asc", "--view=free-space"),
                   "leave out --view");
}

static void a_bad_raster_is_refused_with_its_cause(void **state) {
    (void)state;
    write_strip(false);
    assert_refused(profile("--count=1"), "profile needs --raster FILE");
    assert_refused(profile("--raster=none.tif"), "--raster none.tif: cannot open it");
    assert_refused(profile("--raster=."), "regular file");
    assert_refused(profile("--raster=low.csv"), "cannot read it as GeoTIFF");
    assert_refused(profile("--raster=dem.asc", "--step=1e-9"), "give a larger --step");
    assert_refused(profile("--raster=dem.asc", "--format=csv", "-o", "dem.asc"), "is an input");
    printed_text(run_shell(("gdal_translate -q dem.asc dem.tif && head -c 900 dem.tif >cut.tif && "
                            "gdal_create -outsize 9 9 nowhere.tif")));
    assert_refused(profile("--raster=cut.tif"), "damaged or cut short at row");
    assert_refused(profile("--raster=nowhere.tif", "--crs=EPSG:32631"), "no geotransform");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(samples_run_from_left_to_right_once_a_pixel),
        scratch_test(a_planes_profile_is_exact),
        scratch_test(no_data_stays_empty_and_breaks_a_line),
        scratch_test(gis_formats_get_lines_with_z_in_a_batch_too),
        scratch_test(the_raster_is_sampled_in_its_own_crs),
        scratch_test(an_image_lies_as_its_mask_does),
        scratch_test(only_the_windows_that_are_needed_are_read),
        scratch_test(plot_draws_each_profile),
        scratch_test(a_bad_raster_is_refused_with_its_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
