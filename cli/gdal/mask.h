/* Traces the regions of a mask image. */
#ifndef GDAL_MASK_H
#define GDAL_MASK_H

#include <gdal.h>

#include "base/gdal_module.h"

/* The name of the layer if the image doesn't say where it lies. */
#define MASK_IN_PIXELS "pixels"

/* One layer in memory, for the caller to close. It has a polygon, with its count of `pixels`, for
 * each region of non-zero pixels that are joined by their sides. */
bool mask_trace(const gis_request *request, GDALDatasetH *regions, failure *why);

#endif
