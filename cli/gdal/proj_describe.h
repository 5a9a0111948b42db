/* Reads a CRS with PROJ and says what kind it is. */
#ifndef GDAL_PROJ_DESCRIBE_H
#define GDAL_PROJ_DESCRIBE_H

#include <proj.h>

#include "base/crs.h"
#include "base/failure.h"

/* As proj_module's `describe`. */
bool describe_crs(const char *definition, crs *system, failure *why);

/* The part of a CRS that x and y are in, without a height or a datum shift; or NULL. */
PJ *horizontal_crs(PJ_CONTEXT *context, const PJ *whole);

typedef struct axis_unit {
    double size; /* in metres or radians */
    char name[48];
} axis_unit;

axis_unit unit_of(PJ_CONTEXT *context, const PJ *horizontal);

#endif
