/* Applies --where, with the same meaning in every format. */
#ifndef GDAL_CONDITION_H
#define GDAL_CONDITION_H

#include <ogr_api.h>

#include "base/gdal_module.h"

bool condition_apply(const gis_request *request, OGRLayerH layer, failure *why);

#endif
