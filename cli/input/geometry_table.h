/* A table with a line or a polygon in each row, as QGIS, PostGIS and GeoPandas export it. GDAL
 * reads it; this only finds its header and its column, and respells it where GDAL would misread it.
 */
#ifndef INPUT_GEOMETRY_TABLE_H
#define INPUT_GEOMETRY_TABLE_H

#include "input/text.h"

typedef struct geometry_table {
    bool found;
    char separator;    /* ' ' for runs of blanks */
    size_t first_line; /* the header's, or else the first row's; from 1 */
    bool headerless;
    size_t column;      /* from 0 */
    size_t other;       /* a later column of geometries, or 0 */
    bool names_degrees; /* the header has a longitude and a latitude too */
    bool is_plain;      /* GDAL reads it as it is */
} geometry_table;

/* Looks in the start of a text, in UTF-8. `typed` is the single column of --columns, or NULL. A
 * column of points counts only `as_points`. */
bool geometry_table_find(const char *text, const char *typed, bool as_points,
                         geometry_table *layout, failure *why);

/* Writes it from its header on, with commas and quotes. */
bool geometry_table_copy(const geometry_table *layout, text_window *text, FILE *copy, failure *why);

#endif
