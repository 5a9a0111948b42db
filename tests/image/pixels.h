/* Images in memory, and the library's calls on them. */
#ifndef IMAGE_PIXELS_H
#define IMAGE_PIXELS_H

#include "geoleash.h"

typedef struct pixels {
    size_t width;
    size_t height;
    double *values;
} pixels;

/* Samples a function at the pixels' centres. Free the values. */
pixels pixels_of(size_t width, size_t height, double (*value)(leash_point));

leash_image image_of(pixels *source, leash_tracing tracing);

/* These must succeed. */
leash_outlines *traced(const leash_image *image);
leash_polygon *polygon_of(const leash_outline *outline);
leash_measures measures_of(const leash_outline *outline, leash_point ends[2]);

#endif
