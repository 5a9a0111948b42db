/* Makes and frees coordinate reference systems. */
#ifndef CRS_CRS_H
#define CRS_CRS_H

#include "base/crs.h"
#include "base/failure.h"

/* From a code such as EPSG:32620, WKT or a PROJ string. Loads PROJ. A local (engineering) system
 * gives NULL. */
bool crs_create(const char *definition, crs **system, failure *why);
bool crs_copy(const crs *system, crs **copy, failure *why);
void crs_destroy(crs *system);

#endif
