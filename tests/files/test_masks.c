/* Each region of an image is a feature, in the image's own coordinates. */
#include "samples.h"

/* A bar 1 pixel high; and two 2 high, side by side, of which one touches it at a corner. */
#define BARS "0 0 0 0 0 0 0 0 0 0\n1 1 1 1 0 0 0 0 0 0\n0 0 0 0 7 7 7 9 9 9\n0 0 0 0 7 7 7 9 9 9\n"

static void write_mask(const char *options, const char *pixels) {
    scratch_write(
        "in.asc",
        scratch_format("ncols 10\nnrows 4\nxllcorner 500000\nyllcorner 5000000\ncellsize 30\n%s",
                       pixels));
    printed_text(run_shell(scratch_format("gdal_translate -q in.asc %s", options)));
}

static void lengths_are_in_the_crs_or_in_pixels(void **state) {
    (void)state;
    write_mask("-a_srs EPSG:32633 in.tif", BARS);
    program_result run = measure("in.tif");
    assert_distances(run, "30 60 60");
    assert_contains(run.out, "\"pixels\": 6,");
    assert_contains(run.out, "\"unit\": \"metre\"");
    assert_contains(run.err, "3 labels");
    assert_distances(measure("in.tif", "--where", "pixels > 4"), "60 60");

    write_mask("-a_srs EPSG:32633 -ot Byte in.png", BARS);
    const char *before = printed_text(run_shell("cksum in.*"));
    assert_contains(measure("in.png").out, "\"unit\": \"metre\"");
    assert_string_equal(printed_text(run_shell("cksum in.*")), before);
    run = run_shell("\"$0\" distance - --json <in.png");
    assert_distances(run, "1 2 2");
    assert_contains(run.err, "in pixels");
    assert_null(strstr(run.err, "longitude"));
}

static void no_data_and_transparency_are_background(void **state) {
    (void)state;
    write_mask("-a_nodata 1 -ot Float32 in.tif", BARS);
    assert_distances(measure("in.tif"), "60 60");
    write_mask("-ot Byte -b 1 -b 1 -b 1 -b 1 -scale_1 0 9 0 0 -scale_2 0 9 0 0 -scale_3 0 9 5 5 "
               "-scale_4 1 7 0 255 in.png",
               BARS);
    assert_distances(measure("in.png"), "60");
}

static void holes_are_passed_on(void **state) {
    (void)state;
    write_mask(
        "in.tif",
        "1 1 1 1 1 1 1 1 1 1\n1 1 1 0 1 1 1 1 1 1\n1 1 1 1 0 1 1 1 1 1\n1 1 1 1 1 1 1 1 1 1\n");
    assert_refused(measure("in.tif"), "2 islands");
    const program_result run = measure("in.tif", "--fill-holes");
    assert_distances(run, "120");
    assert_contains(run.err, "--invert");
}

static void an_empty_or_damaged_image_is_refused(void **state) {
    (void)state;
    write_mask("-scale 0 9 0 0 in.tif", BARS);
    assert_refused(measure("in.tif"), "no pixel that is not 0");
    write_mask("-ot Byte in.png", BARS);
    assert_refused(run_shell("head -c 60 in.png | \"$0\" distance -"), "standard input: ");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(lengths_are_in_the_crs_or_in_pixels),
        scratch_test(no_data_and_transparency_are_background),
        scratch_test(holes_are_passed_on),
        scratch_test(an_empty_or_damaged_image_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
