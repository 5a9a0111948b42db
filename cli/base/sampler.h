/* What the program asks of GDAL to read a raster's values at points. */
#ifndef BASE_SAMPLER_H
#define BASE_SAMPLER_H

#include "base/failure.h"
#include "base/image_request.h"

/* One band of an open raster. It may be read on any thread, but on one at a time. */
typedef struct sampler sampler;

/* The strings are valid until the sampler is closed. */
typedef struct sampler_facts {
    const char *crs;  /* a definition, or NULL */
    const char *unit; /* of its values; it may be empty */
    size_t bands;
    bool placed; /* it has a geotransform; otherwise x runs along a row, and y down */
    /* A point's column is [0] + [1] x + [2] y, and its row [3] + [4] x + [5] y. Both count from
     * the first pixel's outer corner. */
    double to_pixel[6];
    double middle_x;
} sampler_facts;

typedef struct sampler_calls {
    /* `path` starts with "./" or "/./", and `band` counts from 1. A raster without a geotransform
     * takes the size of its pixels from `image`, as the input does. */
    bool (*open)(const char *path, size_t band, const image_request *image, sampler **made,
                 sampler_facts *facts, failure *why);
    /* Bilinear values at columns and rows; NaN outside the raster and where it has no data. */
    bool (*read)(sampler *from, const leash_point *pixels, size_t count, double *values,
                 failure *why);
    void (*close)(sampler *from);
} sampler_calls;

#endif
