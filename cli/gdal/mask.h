/* The regions of an image as a layer, so that they are chosen and read like any other features. */
#ifndef GDAL_MASK_H
#define GDAL_MASK_H

#include <gdal.h>

#include "base/gdal_module.h"

/* The name of the layer if the image doesn't say where it lies. */
#define MASK_IN_PIXELS "pixels"

/* One layer in memory, for the caller to close. */
bool mask_trace(const gis_request *request, GDALDatasetH *regions, failure *why);

/* Fills in `in_pixels` and `unit`. */
void mask_describe(OGRLayerH regions, gis_layer *layer);

/* Marks the open edges of a feature that was read from one of that layer's geometries. */
bool mask_mark_edges(OGRGeometryH geometry, feature *shape, failure *why);

#endif
