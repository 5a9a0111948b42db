/* From a row's rings to GDAL's geometry. */
#ifndef GDAL_RINGS_H
#define GDAL_RINGS_H

#include <ogr_api.h>

#include "base/row.h"

/* A multipolygon, for the caller to destroy. */
OGRGeometryH geometry_of_rings(const sink_row *row);

#endif
