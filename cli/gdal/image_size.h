/* The size of a pixel, as a microscope or a scanner wrote it into a TIFF. */
#ifndef GDAL_IMAGE_SIZE_H
#define GDAL_IMAGE_SIZE_H

#include <gdal.h>

#include "base/image_request.h"

/* Its x is 0 if the file has none. `meant` is false for the dots per inch that programs write by
 * default. */
pixel_size image_size_in_file(GDALDatasetH image, bool *meant);

#endif
