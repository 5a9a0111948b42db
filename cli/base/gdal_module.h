/* What the program asks of GDAL: the table that geoleash_gdal.so exports. Messages leave the file's
 * name to the caller. */
#ifndef BASE_GDAL_MODULE_H
#define BASE_GDAL_MODULE_H

#include "base/module.h"
#include "base/row.h"

/* The only formats that are read. The program decides which one a file is, so GDAL never tries a
 * driver that could lead to other files or to the network. */
typedef enum gis_format {
    GIS_GEOJSON,
    GIS_SHAPEFILE,
    GIS_GEOPACKAGE,
    GIS_FLATGEOBUF,
    GIS_KML,
    GIS_WKT_TABLE, /* CSV with a column of WKT */
    GIS_WKT,       /* or WKB in hexadecimal; any number of geometries */
    GIS_WKB
} gis_format;

typedef struct gis_request {
    const char *path; /* a regular file; starts with "./" or "/./" */
    const char *name; /* for notices */
    gis_format format;
    const char *layer;
    const char *where;
} gis_request;

/* What a reader found; valid until it is closed. */
typedef struct gis_layer {
    const column *columns;
    size_t column_count;
    const char *crs;       /* a definition, or NULL */
    bool crs_assumed;      /* it may only be the format's default */
    const char *crs_fault; /* if set, why `crs` isn't the one that the file names */
} gis_layer;

typedef struct gis_reader gis_reader;
typedef struct gis_writer gis_writer;

typedef struct gdal_module {
    const char *version;

    bool (*reader_open)(const gis_request *request, gis_reader **reader, gis_layer *layer,
                        failure *why);
    /* Fills an empty feature, which the caller frees even after a failure. */
    bool (*reader_next)(gis_reader *reader, feature *next, bool *found, failure *why);
    void (*reader_rewind)(gis_reader *reader);
    void (*reader_close)(gis_reader *reader);

    bool (*writer_open)(const char *path, const sink_layout *layout, gis_writer **writer,
                        failure *why);
    bool (*writer_write)(gis_writer *writer, const sink_row *row, failure *why);
    bool (*writer_close)(gis_writer *writer, failure *why);
} gdal_module;

#endif
