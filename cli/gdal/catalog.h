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
    /* For --layer, a drawing's own layers follow its one of entities. That stands for each of them
     * in `layers`, and these are their names. */
    char **drawn_layers;
    char copy[48]; /* the path in memory of what GDAL read in place of the file, or "" */
    const char *driver;
    /* A bad coordinate is left here only where each feature has its text, to find it again. */
    typos found;
} catalog;

/* Fills a zeroed catalog. Close it even after a failure. */
bool catalog_open(const gis_request *request, catalog *all, failure *why);
void catalog_close(catalog *all);

const char *catalog_name(const catalog *all, size_t layer);

/* The path that a layer's file was opened by. */
const char *catalog_path(const catalog *all, OGRLayerH layer);

#endif
