/* A coordinate reference system. NULL stands for none: plain planar numbers. A crs never changes,
 * so threads may share it. Whatever its axes' official order, x is east or longitude. */
#ifndef BASE_CRS_H
#define BASE_CRS_H

#include <stdbool.h>
#include <stddef.h>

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

/* The x of the antimeridian, where files cut their shapes; 0 if the CRS has no such edge. */
static inline double crs_seam(const crs *system) {
    if (system != NULL && system->kind == CRS_WEB_MERCATOR) {
        return 20037508.342789244; /* half the equator */
    }
    return system != NULL && system->kind == CRS_GEOGRAPHIC ? 180 : 0;
}

#endif
