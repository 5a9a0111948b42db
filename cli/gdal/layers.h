/* Opens a file with the drivers of its format, and chooses its layer and features. */
#ifndef GDAL_LAYERS_H
#define GDAL_LAYERS_H

#include <gdal.h>

#include "base/gdal_module.h"

/* `*file`, if it isn't NULL, is the caller's to close even after a failure. */
bool layer_open(const gis_request *request, GDALDatasetH *file, OGRLayerH *layer, failure *why);

/* Applies --where. */
bool layer_filter(OGRLayerH layer, const char *where, failure *why);

#endif
