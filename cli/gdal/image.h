/* Reads the rows of an image file as one number a pixel, whatever its bands. */
#ifndef GDAL_IMAGE_H
#define GDAL_IMAGE_H

#include <gdal.h>

#include "base/gdal_module.h"

typedef struct image_file {
    GDALDatasetH first; /* its first page, which says where it lies */
    GDALDatasetH open;  /* the page that is being read */
    size_t page;
    int bands[3]; /* the one that is read; or red, green and blue; or 0 for all but alpha */
    bool by_alpha;
    double *values; /* these two hold a row of one band */
    unsigned char *valid;
    failure fault; /* why a row could not be read */
} image_file;

/* Gives notice of what it chose. The source reads from `file`, which must be closed even after a
 * failure. */
bool image_open(const gis_request *request, image_file *file, pixel_source *pixels, failure *why);
void image_close(image_file *file);

#endif
