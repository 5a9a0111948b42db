/* Files of bare WKT or WKB, for which GDAL has parsers but no driver. This only cuts a file into
 * geometries and takes off the SRID that PostGIS adds. */
#ifndef GDAL_WELL_KNOWN_H
#define GDAL_WELL_KNOWN_H

#include <stdio.h>

#include <ogr_api.h>

#include "base/failure.h"

typedef struct well_known_file {
    FILE *file;
    bool binary;
    long srid;    /* the last geometry's, or 0 */
    size_t count; /* of the geometries that were read */
    char *buffer;
    size_t size;
    size_t capacity;
} well_known_file;

/* A cell of WKT, hexadecimal WKB or GeoJSON, for the caller to destroy; NULL if it is blank.
 * `*srid` is 0 if it has none. The failure lacks a subject: "is not valid WKT". */
bool well_known_parse(const char *text, OGRGeometryH *geometry, long *srid, failure *why);

/* The next geometry, for the caller to destroy; NULL at the end. */
bool well_known_next(well_known_file *input, OGRGeometryH *geometry, failure *why);
void well_known_rewind(well_known_file *input);
void well_known_close(well_known_file *input);

#endif
