/* A row's geometry as GeoJSON. */
#ifndef OUTPUT_JSON_GEOMETRY_H
#define OUTPUT_JSON_GEOMETRY_H

#include <stdio.h>

#include "base/failure.h"
#include "base/row.h"

/* Longitude and latitude are cut at 180 degrees, as RFC 7946 says; for a polygon that needs GDAL.
 */
bool write_json_geometry(FILE *file, const sink_layout *layout, const sink_row *row, failure *why);

#endif
