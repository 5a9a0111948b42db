/* Opens a file with the drivers of its format, and lists its layers. */
#ifndef GDAL_CATALOG_H
#define GDAL_CATALOG_H

#include <gdal.h>

#include "gdal/typos.h"

typedef struct catalog {
    GDALDatasetH *files; /* several for a zip archive */
    size_t file_count;
    OGRLayerH *layers;
    size_t layer_count;
    const char *driver;
    /* A bad coordinate is left here only where each feature has its text, to find it again. */
    typos found;
} catalog;

/* Fills a zeroed catalog. Close it even after a failure. */
bool catalog_open(const gis_request *request, catalog *all, failure *why);
void catalog_close(catalog *all);

/* The path that a layer's file was opened by. */
const char *catalog_path(const catalog *all, OGRLayerH layer);

#endif
