/* A coordinate reference system. NULL stands for none: plain planar numbers. A crs never changes,
 * so threads may share it. Whatever its axes' official order, x is east or longitude. */
#ifndef CRS_CRS_H
#define CRS_CRS_H

#include "base/failure.h"

typedef enum crs_kind {
    CRS_GEOGRAPHIC,   /* measured in a local plane */
    CRS_WEB_MERCATOR, /* likewise */
    CRS_PROJECTED     /* measured as it is */
} crs_kind;

typedef struct crs {
    crs_kind kind;
    char *wkt;
    char name[128]; /* "WGS 84 / UTM zone 20N" */
    char code[48];  /* "EPSG:32620", or "" */
    char unit[48];  /* of lengths measured in it: "metre", "US survey foot" */
    bool is_wgs84;  /* longitude and latitude, as in GeoJSON and KML */
} crs;

/* From a code such as EPSG:32620, WKT or a PROJ string. Loads PROJ. A local (engineering) system
 * gives NULL. */
bool crs_create(const char *definition, crs **system, failure *why);
void crs_destroy(crs *system);

#endif
