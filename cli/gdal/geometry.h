/* From GDAL's geometries to a feature's parts. */
#ifndef GDAL_GEOMETRY_H
#define GDAL_GEOMETRY_H

#include <ogr_api.h>

#include "base/failure.h"
#include "base/feature.h"

/* Drops Z and M and empty members, unpacks collections, and turns arcs into segments.
 * Polygons come first, then lines, then points. `geometry` may be NULL. After a failure the feature
 * is still the caller's to free. */
bool geometry_read(OGRGeometryH geometry, feature *shape, failure *why);

#endif
