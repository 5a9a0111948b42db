/* From a layer's fields to typed columns and values. */
#ifndef GDAL_ATTRIBUTES_H
#define GDAL_ATTRIBUTES_H

#include <ogr_api.h>

#include "gdal/catalog.h"

typedef struct field_list {
    column *columns;
    int *fields; /* GDAL's number for each */
    size_t count;
    const char *file; /* for the warning about text that is not UTF-8, until it is given */
} field_list;

/* Free the list even if this fails. */
bool fields_find(const gis_request *request, const catalog *all, OGRLayerH layer, field_list *list,
                 failure *why);
void fields_free(field_list *list);

bool fields_read(field_list *list, OGRFeatureH from, feature *shape, failure *why);

#endif
