/* Applies --where, with the same meaning in every format. */
#ifndef GDAL_CONDITION_H
#define GDAL_CONDITION_H

#include "gdal/attributes.h"

/* For the formats whose types or numbers are ours and not GDAL's: a layer in memory with our
 * columns and the condition, which is given one feature at a time. */
typedef struct condition {
    GDALDatasetH memory; /* NULL if the file's own layer has the condition, or there is none */
    bool needs_geometry;
} condition;

/* Close it even after a failure. */
bool condition_apply(const gis_request *request, OGRLayerH layer, const field_list *fields,
                     condition *own, failure *why);
void condition_close(condition *own);

/* `shape` has the number and the attributes of `from`. */
bool condition_holds(const condition *own, const field_list *fields, OGRFeatureH from,
                     const feature *shape);

#endif
