/* Makes and frees coordinate reference systems. */
#ifndef CRS_CRS_H
#define CRS_CRS_H

#include <math.h>

#include "base/crs.h"
#include "base/failure.h"
#include "geoleash.h"

/* From a code such as EPSG:32620, WKT or a PROJ string. Loads PROJ. A local (engineering) system
 * gives NULL. */
bool crs_create(const char *definition, crs **system, failure *why);
bool crs_copy(const crs *system, crs **copy, failure *why);
void crs_destroy(crs *system);

/* Longitudes may run on past 180, as they do in data that crosses the antimeridian. */
static inline bool crs_could_be_degrees(leash_point point) {
    return fabs(point.x) <= 360 && fabs(point.y) <= 90;
}

#endif
