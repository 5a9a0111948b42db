/* What the program asks of GDAL: the table that geoleash_gdal.so exports. Messages leave the file's
 * name to the caller. */
#ifndef BASE_GDAL_MODULE_H
#define BASE_GDAL_MODULE_H

#include <stdio.h>

#include "base/image_request.h"
#include "base/module.h"
#include "base/row.h"
#include "base/sampler.h"

/* The only formats that are read. The program decides which one a file is, so GDAL never tries a
 * driver that could lead to other files or to the network. */
typedef enum gis_format {
    GIS_JSON, /* GeoJSON, TopoJSON or Esri JSON */
    GIS_SHAPEFILE,
    GIS_ZIP, /* of Shapefiles or a File Geodatabase */
    GIS_GEODATABASE,
    GIS_GEOPACKAGE,
    GIS_FLATGEOBUF,
    GIS_PARQUET,
    GIS_MAPINFO,
    GIS_DXF,
    GIS_KML,
    GIS_KMZ,
    GIS_GML,
    GIS_GPX,
    GIS_MASK,
    GIS_WORKBOOK,       /* it has no features: reader_write_sheet makes a table of it */
    GIS_GEOMETRY_TABLE, /* CSV with a column of WKT, hexadecimal WKB or GeoJSON */
    GIS_WKT,            /* or WKB in hexadecimal; any number of geometries */
    GIS_WKB
} gis_format;

typedef struct gis_request {
    const char *path;     /* a regular file, or a geodatabase's folder; starts with "./" or "/./" */
    const char *original; /* the user's file, which a .prj may lie beside; or "-" */
    const char *name;     /* for notices */
    gis_format format;
    const char *layer;
    size_t nth_layer; /* of those that are chosen, from 0 */
    const char *where;
    bool find_dates;        /* even where that takes a pass over the file */
    size_t geometry_column; /* this and the next two are for a table of geometries */
    bool headerless;
    bool decimal_comma;
    image_request image;
    bool as_points; /* of several layers, the one with points is wanted */
} gis_request;

/* What a reader found; valid until it is closed. */
typedef struct gis_layer {
    const char *name;
    size_t chosen_count; /* of the file's layers; each needs a reader of its own */
    const column *columns;
    size_t column_count;
    const char *crs;       /* a definition, or NULL */
    bool crs_assumed;      /* it may only be the format's default */
    bool crs_from_prj;     /* it is the text of a .prj file, which nothing has checked */
    const char *crs_fault; /* if set, why `crs` isn't the one that the file names */
    bool degrees_likely;   /* without a CRS, what looks like longitude and latitude is that */
    bool in_pixels;        /* or in multiples of them: it is no map */
    const char *unit;      /* of those multiples, or NULL */
    bool is_drawing;       /* a feature's `fault` then says what it is in place of an outline */
} gis_layer;

typedef struct gis_reader gis_reader;
typedef struct gis_writer gis_writer;

typedef struct gdal_module {
    const char *version;

    bool (*reader_open)(const gis_request *request, gis_reader **reader, gis_layer *layer,
                        failure *why);
    /* Fills an empty feature, which the caller frees even after a failure. It has polygons first,
     * then lines, then points. Polygons that were cut at `seam`, a crs_seam, are joined. */
    bool (*reader_next)(gis_reader *reader, double seam, feature *next, bool *found, failure *why);
    /* As CSV. */
    bool (*reader_write_sheet)(gis_reader *reader, FILE *table, failure *why);
    void (*reader_rewind)(gis_reader *reader);
    void (*reader_close)(gis_reader *reader);

    bool (*writer_open)(const char *path, const sink_layout *layout, gis_writer **writer,
                        failure *why);
    bool (*writer_write)(gis_writer *writer, const sink_row *row, failure *why);
    bool (*writer_close)(gis_writer *writer, failure *why);

    /* Fills an empty feature with the pieces on each side of 180 degrees of a row's polygon. */
    bool (*cut_polygon)(const sink_row *row, feature *pieces, failure *why);

    const sampler_calls *sampling;
} gdal_module;

#endif
