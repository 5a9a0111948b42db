/* A coordinate reference system. NULL stands for none: plain planar numbers. A crs never changes,
 * so threads may share it. Whatever its axes' official order, x is east or longitude. */
#ifndef CRS_CRS_H
#define CRS_CRS_H

#include <math.h>

#include "base/failure.h"
#include "geoleash.h"

/* What stands for "none" in formats that would otherwise imply longitude and latitude. */
#define CRS_UNKNOWN_WKT "LOCAL_CS[\"Undefined Cartesian SRS\"]"

typedef enum crs_kind {
    CRS_GEOGRAPHIC,   /* measured in a local plane */
    CRS_WEB_MERCATOR, /* likewise */
    CRS_PROJECTED,    /* measured as it is */
    CRS_LABEL         /* under --planar: it is written to the output, and has no other effect */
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
bool crs_copy(const crs *system, crs **copy, failure *why);
void crs_destroy(crs *system);

/* Longitudes may run on past 180, as they do in data that crosses the antimeridian. */
static inline bool crs_could_be_degrees(leash_point point) {
    return fabs(point.x) <= 360 && fabs(point.y) <= 90;
}

#endif
