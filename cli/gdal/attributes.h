/* From a layer's fields to typed columns and values. */
#ifndef GDAL_ATTRIBUTES_H
#define GDAL_ATTRIBUTES_H

#include <ogr_api.h>

#include "base/gdal_module.h"

typedef struct field_list {
    column *columns;
    int *fields; /* GDAL's number for each */
    size_t count;
} field_list;

/* The names live as long as the layer. Free the list even if this fails. */
bool fields_find(OGRLayerH layer, gis_format format, field_list *list, failure *why);
void fields_free(field_list *list);

bool fields_read(const field_list *list, OGRFeatureH from, feature *shape, failure *why);

#endif
