/* The formats that rows can be written in. */
#ifndef OUTPUT_FORMAT_H
#define OUTPUT_FORMAT_H

#include "base/failure.h"
#include "base/row.h"

#define FORMAT_NAMES "csv, json, geojson, shp, gpkg, fgb, kml"

/* By --format if `name` is given, else by the extension of `path`, else CSV. Either may be NULL. */
bool format_choose(const char *name, const char *path, output_format *format, failure *why);

/* CSV and JSON leave a row's geometry out, so give them its coordinates as columns. */
static inline bool format_has_geometry(output_format format) {
    return format != FORMAT_CSV && format != FORMAT_JSON;
}

#endif
