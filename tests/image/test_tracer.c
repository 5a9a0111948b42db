/* Outlines are held against the pixels themselves, by flood fill and by GEOS. */
#include <stdlib.h>
#include <string.h>

#include "image/pixels.h"
#include "support/data.h"
#include "support/holed.h"
#include "support/hooks.h"
#include "support/testing.h"

enum { MOST_SIDE = 12 };

static double key_at(const leash_image *image, size_t index) {
    const double value = ((const pixels *)image->user)->values[index];
    if (isnan(value) || image->tracing == LEASH_TRACE_LABELS) {
        return isnan(value) ? 0 : value;
    }
    return (image->tracing == LEASH_TRACE_MASK ? value != 0 : value > image->threshold) !=
           image->invert;
}

/* NOLINTNEXTLINE(misc-no-recursion): the images are tiny */
static size_t flood(const leash_image *image, long x, long y, double key, bool *seen) {
    const size_t index = (size_t)y * image->width + (size_t)x;
    if (x < 0 || y < 0 || x >= (long)image->width || y >= (long)image->height || seen[index] ||
        key_at(image, index) != key) {
        return 0;
    }
    seen[index] = true;
    size_t count = 1;
    for (int i = 0; i < 9; i++) {
        count +=
            image->diagonal || i % 2 ? flood(image, x + i % 3 - 1, y + i / 3 - 1, key, seen) : 0;
    }
    return count;
}

static size_t count_regions(const leash_image *image) {
    bool seen[MOST_SIDE * MOST_SIDE] = {false};
    size_t count = 0;
    for (size_t i = 0; i < image->width * image->height; i++) {
        const double key = key_at(image, i);
        const size_t size =
            key != 0 ? flood(image, (long)(i % image->width), (long)(i / image->width), key, seen)
                     : 0;
        count += size > 0 && size >= image->min_pixels;
    }
    return count;
}

/* It is valid, and holds the centres of its own pixels and of no others. */
static void check_outline(const leash_image *image, const leash_outline *outline) {
    const holed_shape shape = {(leash_point *)outline->points, (size_t *)outline->counts,
                               outline->ring_count, 0};
    GEOSGeometry *polygon = holed_geometry(&shape);
    assert_true(GEOSisValid(polygon));
    size_t inside = 0;
    for (size_t y = 0; y < image->height; y++) {
        for (size_t x = 0; x < image->width; x++) {
            GEOSGeometry *centre = geos_line(&(leash_point){(double)x + 0.5, (double)y + 0.5}, 1);
            const bool holds = GEOSIntersects(polygon, centre);
            assert_true(!holds || key_at(image, y * image->width + x) == outline->value);
            inside += holds;
            GEOSGeom_destroy(centre);
        }
    }
    assert_int_equal(inside, outline->pixels);
    assert_true(outline->pixels >= image->min_pixels);
    double area = 0;
    GEOSArea(polygon, &area);
    assert_true(image->diagonal || image->tracing == LEASH_TRACE_CONTOUR ||
                area == (double)outline->pixels);
    GEOSGeom_destroy(polygon);
    leash_polygon_destroy(polygon_of(outline));
}

static void random_images_give_their_own_pixels(void **state) {
    (void)state;
    generator random = {1};
    for (size_t trial = 0; trial < test_rounds(600); trial++) {
        pixels source = pixels_of(random_below(&random, MOST_SIDE + 1),
                                  random_below(&random, MOST_SIDE + 1), NULL);
        const double full = random_unit(&random);
        for (size_t i = 0; i < source.width * source.height; i++) {
            const double tone =
                random_unit(&random) < full ? 1 + (double)random_below(&random, 2) : 0;
            source.values[i] = trial % 5 == 0 && random_below(&random, 5) == 0 ? NAN : tone;
        }
        leash_image image = image_of(&source, (leash_tracing)(trial % 3));
        image.threshold = 0.5 * (double)random_below(&random, 3);
        image.invert = image.tracing != LEASH_TRACE_LABELS && random_below(&random, 2);
        image.diagonal = random_below(&random, 3) == 0;
        image.min_pixels = random_below(&random, 4);
        leash_outlines *outlines = traced(&image);
        const size_t count = leash_outlines_count(outlines);
        for (size_t i = 0; i < count; i++) {
            check_outline(&image, leash_outlines_get(outlines, i));
        }
        if (image.tracing != LEASH_TRACE_CONTOUR || image.diagonal) { /* saddles join some */
            assert_int_equal(count, count_regions(&image));
        }
        assert_null(leash_outlines_get(outlines, count));
        leash_outlines_destroy(outlines);
        free(source.values);
    }
}

static void regions_come_in_order_with_what_they_touch(void **state) {
    (void)state;
    double values[] = {0, 0, 0, 0, 0, /**/ 0, 5, 0, 2, 2, /**/ 0, 0, 5, 0, 0, /**/ 0, 0, 0, 0, 0};
    pixels source = {5, 4, values};
    leash_image image = image_of(&source, LEASH_TRACE_LABELS);
    image.transform = (const double[]){10, 0, 100, 0, -10, 200};
    leash_outlines *outlines = traced(&image);
    const leash_outline *two = leash_outlines_get(outlines, 0);
    const leash_outline *five = leash_outlines_get(outlines, 1);
    assert_true(two->value == 2 && two->on_edge && two->contacts == 0);
    assert_memory_equal(two->open, ((bool[]){false, false, true, false}), 4);
    assert_true(five->value == 5 && !five->on_edge && !five->open && five->contacts == 1);
    const leash_point ring[] = {{110, 190}, {110, 180}, {120, 180}, {120, 190}, {110, 190}};
    assert_int_equal(five->counts[0], 5);
    assert_memory_equal(five->points, ring, sizeof ring);
    leash_outlines_destroy(outlines);
}

static void no_data_is_off_the_image_only_beside_another_background(void **state) {
    (void)state;
    for (int zeros = 0; zeros < 2; zeros++) {
        double values[] = {zeros ? 0 : NAN, NAN, NAN, NAN, 1, NAN, NAN, NAN, NAN};
        pixels source = {3, 3, values};
        const leash_image image = image_of(&source, LEASH_TRACE_MASK);
        leash_outlines *outlines = traced(&image);
        assert_int_equal(leash_outlines_get(outlines, 0)->on_edge, zeros);
        leash_outlines_destroy(outlines);
    }
}

static double soft_band(leash_point at) {
    return tanh((3.65 - fabs(0.6 * at.x - 0.8 * at.y + 3)) / 1.5);
}

static void a_contour_is_true_between_pixels(void **state) {
    (void)state;
    pixels source = pixels_of(70, 90, soft_band);
    const leash_image image = image_of(&source, LEASH_TRACE_CONTOUR);
    leash_outlines *outlines = traced(&image);
    leash_point ends[2];
    const leash_measures found = measures_of(leash_outlines_get(outlines, 0), ends);
    assert_near(found.mean_width, 7.3, 0.005 * 7.3);
    assert_near(found.median_width, 7.3, 0.005 * 7.3);
    assert_near(found.min_width, 7.3, 0.01 * 7.3);
    leash_outlines_destroy(outlines);
    free(source.values);
}

static bool read_specks(void *user, size_t row, double *values) {
    for (size_t x = 0; x < *(const size_t *)user; x++) {
        values[x] = (x < 20 && x > 9) || (x > 30 && (x + row) % 2 == 0);
    }
    return true;
}

static void specks_and_rows_cost_no_memory(void **state) {
    (void)state;
    size_t peaks[2];
    for (int tall = 0; tall < 2; tall++) {
        size_t width = 100;
        memory_meter meter = {0};
        leash_options options = leash_options_default();
        options.allocator = meter_allocator(&meter);
        const leash_image image = {sizeof image, width,  tall ? 2000 : 20,
                                   read_specks,  &width, .min_pixels = 2};
        leash_outlines *outlines = NULL;
        assert_int_equal(leash_image_trace(&image, &options, &outlines, NULL), LEASH_OK);
        assert_int_equal(leash_outlines_count(outlines), 1);
        leash_outlines_destroy(outlines);
        peaks[tall] = meter.peak;
    }
    assert_int_equal(peaks[0], peaks[1]);
}

static double rings(leash_point at) {
    return sin(hypot(at.x - 9, at.y - 4));
}

static leash_status trace_and_check(const leash_image *image, const leash_options *options) {
    leash_outlines *outlines = NULL;
    leash_polygon *polygon = NULL;
    leash_status status = leash_image_trace(image, options, &outlines, NULL);
    assert_true((status == LEASH_OK) == (outlines != NULL));
    const leash_outline *one = leash_outlines_get(outlines, 0);
    if (one) {
        status = leash_polygon_from_outline(one->points, one->counts, one->ring_count, one->open,
                                            options, &polygon, NULL);
        assert_true((status == LEASH_OK) == (polygon != NULL));
    }
    leash_polygon_destroy(polygon);
    leash_outlines_destroy(outlines);
    return status;
}

static void each_allocation_and_report_may_be_refused(void **state) {
    (void)state;
    pixels source = pixels_of(30, 20, rings);
    const leash_image image = image_of(&source, LEASH_TRACE_CONTOUR);
    for (int cancel = 0; cancel < 2; cancel++) {
        leash_status status = LEASH_INTERNAL;
        for (size_t at = 1; status != LEASH_OK; at++) {
            memory_meter memory = {.fail_at = cancel ? 0 : at};
            progress_meter progress = {.cancel_at = cancel ? at : 0};
            leash_options options = leash_options_default();
            options.allocator = meter_allocator(&memory);
            options.progress = meter_progress(&progress);
            status = trace_and_check(&image, &options);
            const bool refused = (cancel ? progress.calls : memory.calls) >= at;
            assert_int_equal(status, !refused ? LEASH_OK
                                     : cancel ? LEASH_CANCELLED
                                              : LEASH_NO_MEMORY);
            assert_int_equal(memory.blocks, 0);
        }
    }
    free(source.values);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): its type is the callback's */
static bool read_nothing(void *user, size_t row, double *values) {
    (void)user;
    (void)row;
    (void)values;
    return false;
}

static void bad_images_are_refused(void **state) {
    (void)state;
    const size_t size = sizeof(leash_image);
    const struct {
        leash_image image;
        const char *words;
    } cases[] = {
        {{.size = 0}, "size"},
        {{.size = size}, "read_row"},
        {{.size = size, .width = SIZE_MAX}, "a side"},
        {{.size = size, .height = SIZE_MAX}, "a side"},
        {{size, .read_row = read_nothing, .tracing = (leash_tracing)7}, "tracing"},
        {{size, .read_row = read_nothing, .tracing = LEASH_TRACE_CONTOUR, .threshold = NAN},
         "finite"},
        {{size, .read_row = read_nothing, .tracing = LEASH_TRACE_LABELS, .invert = true},
         "inverted"},
        {{size, .read_row = read_nothing, .transform = (double[]){1, 1, 0, 1, 1, 0}}, "no area"},
        {{size, .read_row = read_nothing, .transform = (double[]){1, 0, NAN, 0, 1, 0}}, "finite"},
        {{size, 1, 1, .read_row = read_nothing}, "row 0"},
    };
    leash_outlines *outlines = NULL;
    leash_error error;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_int_not_equal(leash_image_trace(&cases[i].image, NULL, &outlines, &error), LEASH_OK);
        assert_non_null(strstr(error.message, cases[i].words));
    }
    assert_int_equal(leash_image_trace(NULL, NULL, &outlines, NULL), LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_image_trace(&cases[0].image, NULL, NULL, NULL), LEASH_BAD_ARGUMENT);
    assert_int_equal(leash_outlines_count(NULL), 0);
    leash_outlines_destroy(NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_images_give_their_own_pixels),
        cmocka_unit_test(regions_come_in_order_with_what_they_touch),
        cmocka_unit_test(no_data_is_off_the_image_only_beside_another_background),
        cmocka_unit_test(a_contour_is_true_between_pixels),
        cmocka_unit_test(specks_and_rows_cost_no_memory),
        cmocka_unit_test(each_allocation_and_report_may_be_refused),
        cmocka_unit_test(bad_images_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
