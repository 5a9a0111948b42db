/* Looks through a text for coordinates that are no numbers. GDAL reads 52.1o2 as 52.1, and leaves
 * out a ring with a null in it, without saying where. */
#ifndef GDAL_TYPOS_H
#define GDAL_TYPOS_H

#include "base/gdal_module.h"

/* The first of each, or "". */
typedef struct typos {
    failure coordinate;
    size_t line;          /* of that */
    char integer[32];     /* a JSON attribute that doesn't fit in 64 bits */
    size_t documents;     /* of JSON, one after another */
    bool names_crs;       /* it has a srsName or a wkid, which GDAL drops if it is unknown */
    unsigned kml_clashes; /* as kml_fields_rename takes them */
    unsigned gml_clashes; /* the gml_bound_part of each of the user's own elements */
} typos;

/* A bit for each name that an element in a boundedBy may have, and 0 for any other. */
unsigned gml_bound_part(const char *name);

/* `members` are the names of the arrays of coordinates, ending with NULL. */
void typos_in_json_file(const char *path, const char *const *members, typos *found);
void typos_in_geojson(const char *text, typos *found);

/* In KML, GML or GPX. It adds to what was found before. */
void typos_in_xml_file(const char *path, gis_format format, typos *found);

/* Whether each word that starts like a number is one. */
bool wkt_numbers_are_sound(const char *text);

#endif
