/* Images in memory, and the library's calls on them. */
#include "image/pixels.h"

#include <stdlib.h>
#include <string.h>

#include "support/testing.h"

pixels pixels_of(size_t width, size_t height, double (*value)(leash_point)) {
    const pixels made = {width, height, calloc(width * height + 1, sizeof(double))};
    for (size_t y = 0; value && y < height; y++) {
        for (size_t x = 0; x < width; x++) {
            made.values[y * width + x] = value((leash_point){(double)x + 0.5, (double)y + 0.5});
        }
    }
    return made;
}

static bool read_row(void *user, size_t row, double *values) {
    const pixels *source = user;
    memcpy(values, source->values + row * source->width, source->width * sizeof *values);
    return true;
}

leash_image image_of(pixels *source, leash_tracing tracing) {
    return (leash_image){sizeof(leash_image), source->width, source->height, read_row, source,
                         .tracing = tracing};
}

leash_outlines *traced(const leash_image *image) {
    leash_outlines *outlines = NULL;
    assert_int_equal(leash_image_trace(image, NULL, &outlines, NULL), LEASH_OK);
    return outlines;
}

leash_polygon *polygon_of(const leash_outline *outline) {
    leash_polygon *polygon = NULL;
    leash_error error;
    if (leash_polygon_from_outline(outline->points, outline->counts, outline->ring_count,
                                   outline->open, NULL, &polygon, &error)) {
        fail_msg("%s", error.message);
    }
    return polygon;
}

leash_measures measures_of(const leash_outline *outline, leash_point ends[2]) {
    leash_polygon *polygon = polygon_of(outline);
    leash_options options = leash_options_default();
    options.metric = LEASH_L2;
    options.holes = LEASH_HOLES_BRIDGE;
    leash_span red;
    leash_span blue;
    leash_pair *pair = NULL;
    leash_channel *channel = NULL;
    leash_line *line = NULL;
    const leash_measures *found = NULL;
    assert_false(leash_polygon_banks(polygon, NULL, 0, &options, &red, &blue, NULL) ||
                 leash_pair_create(polygon, red, blue, &options, &pair, NULL) ||
                 leash_channel_create(pair, &channel, NULL) ||
                 leash_channel_centerline(channel, 0, &line, NULL) ||
                 leash_channel_measures(channel, &found, NULL));
    const leash_measures measures = *found;
    ends[0] = leash_line_points(line)[0];
    ends[1] = leash_line_points(line)[leash_line_count(line) - 1];
    leash_line_destroy(line);
    leash_channel_destroy(channel);
    leash_pair_destroy(pair);
    leash_polygon_destroy(polygon);
    return measures;
}
