/* Tells a file's format from its first bytes, so that a pipe or a wrong extension does no harm. */
#ifndef INPUT_SNIFF_H
#define INPUT_SNIFF_H

#include "base/gdal_module.h"
#include "input/geometry_table.h"

typedef struct file_kind {
    bool as_points;     /* as the caller said */
    bool table;         /* of points */
    gis_format format;  /* unless it is that */
    const char *suffix; /* that GDAL knows the format by */
    bool other_crs;     /* GeoJSON whose "crs" member names something other than its default */
    bool respelt;       /* GDAL needs a copy of the text: in UTF-8, or as plain CSV */
    char code_page[32]; /* of XML that isn't in Unicode */
    bool code_page_guessed;
    geometry_table cells;
} file_kind;

/* As much as a row of a table may have. */
#define SNIFF_SIZE TEXT_LINE_LIMIT

/* `columns` is that flag, or NULL. Fails, with what it is and what to do, for formats that people
 * may try and that aren't read. */
bool sniff(const char *path, byte_source bytes, const char *columns, bool as_points,
           file_kind *kind, failure *why);

#endif
