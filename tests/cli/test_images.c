/* Images of each kind, whose regions are known. */
#include <string.h>

#include "fixtures.h"

#define IMAGE(name) (GEOLEASH_SOURCE "/tests/cli/images/" name)
#define measure(...) geoleash("measure", "--format=csv", __VA_ARGS__)

static void check_size(program_result run, size_t row, double length, double width, double part) {
    assert_near(csv_number(printed_text(run), row, "length"), length, part * length);
    assert_near(csv_number(run.out, row, "mean_width"), width, part * width);
}

static void convert(const char *options, const char *from, const char *to) {
    printed_text(run_shell(scratch_format("gdal_translate -q %s '%s' %s", options, from, to)));
}

static void labels_are_regions_of_their_own(void **state) {
    (void)state;
    need_gdal();
    program_result run = measure(IMAGE("mask_touching_labels.png"));
    assert_int_equal(csv_rows(run.out), 2);
    check_size(run, 1, 50, 10, 1e-9);
    assert_contains(run.err, "--labels says so");
    assert_string_equal(csv_cell(measure(IMAGE("labels16.tif"), "--labels").out, 2, "value"),
                        "300");
    check_size(measure(IMAGE("jrc012.tif"), "--labels", "--where", "value = 2"), 0, 2000, 200,
               1e-9);
    check_size(measure(IMAGE("mask_touching_labels.png"), "--threshold=0"), 0, 50, 20, 0.01);
    assert_int_equal(csv_rows(measure(IMAGE("labels16.tif"), "--min-pixels=501").out), 2);
    assert_refused(measure(IMAGE("ndwi_clipped.tif"), "--labels"), "whole numbers");
    assert_refused(measure(IMAGE("labels16.tif"), "--labels", "--invert"), "neither");
}

static void pieces_of_a_label_are_its_parts(void **state) {
    (void)state;
    need_gdal();
    scratch_write("in.asc", "ncols 5\nnrows 3\nxllcorner 0\nyllcorner 0\ncellsize 1000\n"
                            "4 4 4 0 0\n9 9 9 9 0\n0 4 4 0 0\n");
    convert("", "in.asc", "in.tif");
    const char *table = printed_text(measure("in.tif", "--labels", "--where", "value = 4"));
    assert_string_equal(csv_cell(table, 1, "part"), "1");
    assert_near(csv_number(table, 1, "area"), 2e6, 1e-3);
}

static void smooth_images_are_traced_at_a_level(void **state) {
    (void)state;
    need_gdal();
    check_size(measure(IMAGE("ndwi_clipped.tif"), "--threshold=0"), 0, 2000, 200, 0.005);
    check_size(measure(IMAGE("ndwi_clipped.tif")), 0, 2000, 200, 0.005);
    assert_refused(measure(IMAGE("ndwi_clipped.tif"), "--threshold=2"), "values run from");
    convert("-co QUALITY=60", IMAGE("antialias.png"), "soft.jpg");
    convert("-b 1 -b 1 -b 1 -scale 0 255 230 20", IMAGE("antialias.png"), "dark.jpg");
    const program_result runs[] = {measure(IMAGE("antialias.png")), measure("soft.jpg"),
                                   measure("dark.jpg", "--invert")};
    for (size_t i = 0; i < 3; i++) {
        assert_int_equal(csv_rows(runs[i].out), 1);
        check_size(runs[i], 0, 200, 20, 0.01);
        assert_contains(runs[i].err, "--threshold sets the level");
    }
    assert_refused(run_shell("head -c 700 soft.jpg | \"$0\" measure -"), "cut short");
}

static void doubts_name_their_flags(void **state) {
    (void)state;
    need_gdal();
    assert_contains(measure(IMAGE("line8.png")).err, "--diagonal joins them");
    const char *line = printed_text(measure(IMAGE("line8.png"), "--diagonal"));
    assert_int_equal(csv_rows(line), 1);
    assert_contains(measure(IMAGE("mask_black_on_white.png")).err, "--invert");
    assert_contains(measure(IMAGE("corner_inv.png")).err, "--invert");
    check_size(measure(IMAGE("mask_black_on_white.png"), "--invert"), 0, 100, 20, 1e-9);
    check_size(measure(IMAGE("corner_inv.png"), "--invert"), 0, 316, 20, 0.02);
    assert_contains(measure(IMAGE("bands.tif")).err, "--band");
    check_size(measure(IMAGE("bands.tif"), "--band=2"), 0, 2000, 200, 1e-9);
    assert_refused(measure(IMAGE("bands.tif"), "--band=3"), "it has 2");
    assert_refused(measure(IMAGE("bands.tif"), "--threshold=0"), "--band");
    assert_refused(measure(IMAGE("water255_nodata255.tif")), "nodata value, 255");
    assert_refused(measure(LAKE_POWELL, "--invert"), "--invert is for an image");
}

static void alpha_and_bitmaps_are_read(void **state) {
    (void)state;
    need_gdal();
    check_size(measure(IMAGE("rgba_black_on_clear.png")), 0, 200, 20, 1e-9);
    check_size(measure(IMAGE("m.bmp")), 0, 200, 20, 1e-9);
    scratch_write("BM.csv", "BMx,BMy\n0,0\n9,0\n9,2\n0,2\n");
    check_size(measure("BM.csv", "--columns=1,2"), 0, 9, 2, 1e-9);
}

static void pixels_have_a_size_and_a_unit(void **state) {
    (void)state;
    need_gdal();
    assert_contains(measure(IMAGE("mask_calibrated.tif")).err, "--pixel-size file");
    check_size(measure(IMAGE("mask_calibrated.tif"), "--pixel-size=file"), 0, 10, 2, 1e-9);
    check_size(measure(IMAGE("ij_um_aniso.tif"), "--pixel-size=file"), 0, 130, 40, 1e-9);
    check_size(measure(IMAGE("m.bmp"), "--pixel-size=2,0.5"), 0, 400, 10, 1e-9);
    assert_contains(geoleash("distance", IMAGE("m.bmp"), "--pixel-size=2um", "--json").out,
                    "\"unit\": \"\xC2\xB5m\"");
    convert("-mo 'TIFFTAG_IMAGEDESCRIPTION=<?xml version=\"1.0\"?><OME><Image><Pixels "
            "PhysicalSizeX=\"40\" "
            "PhysicalSizeXUnit=\"nm\"/></Image></OME>'",
            IMAGE("m.bmp"), "ome.tif");
    convert("-mo TIFFTAG_XRESOLUTION=254 -mo TIFFTAG_YRESOLUTION=254 -mo TIFFTAG_RESOLUTIONUNIT=2",
            IMAGE("m.bmp"), "scan.tif");
    assert_contains(measure("ome.tif", "--pixel-size=file").err, "40 by 40 nm");
    assert_contains(measure("scan.tif", "--pixel-size=file").err, "0.1 by 0.1 mm");
    assert_refused(measure(IMAGE("labels16.tif"), "--pixel-size=file"), "no calibration");
    assert_refused(measure(IMAGE("jrc012.tif"), "--pixel-size=2"), "geotransform");
    assert_refused(measure(IMAGE("m.bmp"), "--pixel-size=1,-2"), "0.65,2");
}

static void a_stack_has_pages(void **state) {
    (void)state;
    need_gdal();
    convert("", IMAGE("line8.png"), "stack.tif");
    convert("-co APPEND_SUBDATASET=YES", IMAGE("offedge_diag.png"), "stack.tif");
    assert_contains(measure("stack.tif").err, "--pages reads all");
    const char *table = printed_text(measure("stack.tif", "--pages", "--diagonal"));
    assert_int_equal(csv_rows(table), 2);
    assert_string_equal(csv_cell(table, 1, "page"), "2");
    convert("-co APPEND_SUBDATASET=YES", IMAGE("mask_black_on_white.png"), "stack.tif");
    assert_refused(measure("stack.tif", "--pages"), "page 3 has another size");
}

static void a_river_leaves_the_frame_at_its_full_width(void **state) {
    (void)state;
    need_gdal();
    const program_result run = measure(IMAGE("offedge_diag.png"));
    check_size(run, 0, 223, 20, 0.02);
    assert_near(csv_number(run.out, 0, "sinuosity"), 1, 0.002);
    assert_near(csv_number(run.out, 0, "min_width"), 20, 1);
    assert_string_equal(csv_cell(run.out, 0, "on_edge"), "true");
    const char *reaches =
        printed_text(geoleash("network", IMAGE("offedge_diag.png"), "--format=csv"));
    assert_near(csv_number(reaches, 0, "min_width"), 20, 1);
}

static void real_label_images_need_no_flag(void **state) {
    (void)state;
    need_gdal();
    assert_int_equal(csv_rows(printed_text(measure(data_path("files/caulo_15_cp_masks.tif")))), 21);
    assert_int_equal(
        csv_rows(printed_text(measure(data_path("files/ec_5I_t141xy5c1_cp_masks.tif")))), 159);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(labels_are_regions_of_their_own),
        scratch_test(pieces_of_a_label_are_its_parts),
        scratch_test(smooth_images_are_traced_at_a_level),
        scratch_test(doubts_name_their_flags),
        scratch_test(alpha_and_bitmaps_are_read),
        scratch_test(pixels_have_a_size_and_a_unit),
        scratch_test(a_stack_has_pages),
        scratch_test(a_river_leaves_the_frame_at_its_full_width),
        scratch_test(real_label_images_need_no_flag),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
