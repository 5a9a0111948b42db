/* The fields that the KML driver adds to every layer. They take the place of a user's own field of
 * the same name, such as "begin", unless they are renamed. */
#ifndef GDAL_KML_FIELDS_H
#define GDAL_KML_FIELDS_H

#include <ogr_api.h>
#include <stdbool.h>

/* Beside the clashes: the file has a TimeStamp or a TimeSpan. */
#define KML_HAS_TIMES (1U << 31)

/* Likewise: it has a SimpleField. */
#define KML_HAS_TYPES (1U << 30)

/* The bits of a placemark's name and description. Schemas declare these without any clash. */
#define KML_TITLES 3U

/* The bit of the driver's field with that name, or 0. */
unsigned kml_field_clash(const char *name);

/* Puts "kml_" before the names of those fields. Call it whenever a file is to be opened or read. */
void kml_fields_rename(unsigned clashes);

/* Whether a field is the driver's and only says how to draw, or is one more that no feature has. */
bool kml_field_is_idle(OGRLayerH layer, int field, unsigned clashes);

#endif
