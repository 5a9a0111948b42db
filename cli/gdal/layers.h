/* Chooses among a file's layers. */
#ifndef GDAL_LAYERS_H
#define GDAL_LAYERS_H

#include "gdal/catalog.h"

/* A polygon and two lines. */
enum { MOST_LAYERS = 3 };

typedef struct layer_choice {
    size_t layers[MOST_LAYERS]; /* their numbers in the catalog */
    size_t count;
} layer_choice;

/* Those that --layer names; or else the only one with lines or polygons, or two with a bank each.
 */
bool layers_choose(const gis_request *request, const catalog *all, layer_choice *chosen,
                   failure *why);

#endif
