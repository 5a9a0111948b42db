/* Polygons at the antimeridian: files cut them there, and GeoJSON output must. */
#ifndef GDAL_SEAM_H
#define GDAL_SEAM_H

#include <ogr_api.h>

#include "base/gdal_module.h"

/* If a feature has polygons that end at x = `seam` and others that end at -`seam`, `*joined` is all
 * of it with those joined, for the caller to destroy; otherwise NULL. */
bool seam_join(OGRGeometryH whole, double seam, OGRGeometryH *joined, failure *why);

/* The cut_polygon of gdal_module. */
bool seam_cut(const sink_row *row, feature *pieces, failure *why);

#endif
