/* Where a region runs off the image, the cut is an end or open water, and never a neck. */
#include <stdlib.h>

#include "image/pixels.h"
#include "support/testing.h"

static leash_measures measure_image(pixels source, leash_tracing tracing, leash_point ends[2]) {
    const leash_image image = image_of(&source, tracing);
    leash_outlines *outlines = traced(&image);
    assert_int_equal(leash_outlines_count(outlines), 1);
    assert_true(leash_outlines_get(outlines, 0)->on_edge);
    const leash_measures found = measures_of(leash_outlines_get(outlines, 0), ends);
    leash_outlines_destroy(outlines);
    free(source.values);
    return found;
}

/* Positive in a band 12 wide through the middle of an image of 160 by 60. */
static double depth_at(leash_point at, double angle) {
    return 6 - fabs((at.x - 80) * sin(angle) - (at.y - 30) * cos(angle));
}

/* It leaves by the sides, by the corners, and by the top and the bottom. */
static void a_river_keeps_its_width_and_its_course_at_any_slant(void **state) {
    (void)state;
    for (int degrees = -87; degrees < 90; degrees += 6) {
        const double angle = degrees * acos(-1) / 180;
        for (int smooth = 0; smooth < 2; smooth++) {
            const pixels source = pixels_of(160, 60, NULL);
            for (size_t y = 0; y < 60; y++) {
                for (size_t x = 0; x < 160; x++) {
                    const double depth =
                        depth_at((leash_point){(double)x + 0.5, (double)y + 0.5}, angle);
                    source.values[160 * y + x] = smooth ? depth : depth > 0;
                }
            }
            leash_point ends[2];
            const leash_measures found =
                measure_image(source, smooth ? LEASH_TRACE_CONTOUR : LEASH_TRACE_MASK, ends);
            assert_near(found.mean_width, 12, smooth ? 0.06 : 0.6);
            assert_near(found.min_width, 12, smooth ? 0.01 : 1.5);
            assert_near(found.length, hypot(ends[1].x - ends[0].x, ends[1].y - ends[0].y), 1);
            assert_near(depth_at(ends[0], angle), 6, 1);
            assert_near(depth_at(ends[1], angle), 6, 1);
        }
    }
}

/* The frame leaves only 3 of its 12 pixels at the top of the bend. */
static double clipped_bend(leash_point at) {
    return 6 - fabs(hypot(at.x - 90, at.y - 67) - 70);
}

static void a_bend_that_grazes_the_frame_has_no_neck_there(void **state) {
    (void)state;
    leash_point ends[2];
    const leash_measures found =
        measure_image(pixels_of(180, 60, clipped_bend), LEASH_TRACE_CONTOUR, ends);
    assert_near(found.min_width, 12, 0.1);
    assert_near(found.mean_width, 12, 0.1);
}

static double rod(leash_point at) {
    return hypot(fmax(fabs(at.x - 30) - 24, 0), at.y - 6) < 6;
}

/* Both of its sides lie on the frame, and the widths there count as they are. */
static void a_cell_that_was_cropped_tightly_is_as_wide_as_ever(void **state) {
    (void)state;
    leash_point ends[2];
    const leash_measures found = measure_image(pixels_of(60, 12, rod), LEASH_TRACE_MASK, ends);
    assert_near(found.length, 60, 0.1);
    assert_near(found.median_width, 12, 1e-6);
    assert_true(found.mean_width > 11);
}

static double estuary(leash_point at) {
    return at.x > 150 || fabs(at.y - 30) < 5;
}

static void a_river_into_the_sea_goes_straight_out(void **state) {
    (void)state;
    leash_point ends[2];
    const leash_measures found = measure_image(pixels_of(190, 60, estuary), LEASH_TRACE_MASK, ends);
    assert_near(found.min_width, 10, 1e-6);
    assert_near(ends[1].x, 190, 1e-6);
    assert_near(ends[1].y, 30, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_river_keeps_its_width_and_its_course_at_any_slant),
        cmocka_unit_test(a_bend_that_grazes_the_frame_has_no_neck_there),
        cmocka_unit_test(a_cell_that_was_cropped_tightly_is_as_wide_as_ever),
        cmocka_unit_test(a_river_into_the_sea_goes_straight_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
