/* The formats' names, which are their extensions too. */
#include "output/format.h"

#include <string.h>
#include <strings.h>

static const struct {
    const char *name;
    output_format format;
} names[] = {
    {"csv", FORMAT_CSV},
    {"json", FORMAT_JSON},
    {"geojson", FORMAT_GEOJSON},
    {"shp", FORMAT_SHAPEFILE},
    {"shapefile", FORMAT_SHAPEFILE},
    {"gpkg", FORMAT_GEOPACKAGE},
    {"geopackage", FORMAT_GEOPACKAGE},
    {"fgb", FORMAT_FLATGEOBUF},
    {"flatgeobuf", FORMAT_FLATGEOBUF},
    {"kml", FORMAT_KML},
};

/* Whoever asks for one of these would not want CSV under that name. */
static const char *const foreign_extensions[] = {
    "kmz",  "gml", "gpx", "dxf", "wkt", "wkb", "svg", "png",    "pdf",    "xls",
    "xlsx", "ods", "zip", "gz",  "dbf", "shx", "prj", "sqlite", "parquet"};

static bool find_format(const char *name, output_format *format) {
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (strcasecmp(name, names[i].name) == 0) {
            *format = names[i].format;
            return true;
        }
    }
    return false;
}

bool format_choose(const char *name, const char *path, output_format *format, failure *why) {
    *format = FORMAT_CSV;
    if (name != NULL) {
        return find_format(name, format) ||
               FAIL(why, "unknown --format \"%s\"; the formats are " FORMAT_NAMES, name);
    }
    const char *dot = path != NULL ? strrchr(path, '.') : NULL;
    if (dot == NULL || find_format(dot + 1, format)) {
        return true;
    }
    for (size_t i = 0; i < sizeof foreign_extensions / sizeof *foreign_extensions; i++) {
        if (strcasecmp(dot + 1, foreign_extensions[i]) == 0) {
            return FAIL(why, "cannot write rows as %s; the formats are " FORMAT_NAMES, dot);
        }
    }
    return true;
}
