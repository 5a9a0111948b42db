/* Tells a file's format from its first bytes, so that a pipe or a wrong extension does no harm. */
#ifndef INPUT_SNIFF_H
#define INPUT_SNIFF_H

#include "base/gdal_module.h"

typedef struct file_kind {
    bool table;
    gis_format format;  /* unless it is a table */
    const char *suffix; /* that GDAL knows the format by */
    bool wide;          /* the text is UTF-16 or UTF-32 */
    bool other_crs;     /* GeoJSON whose "crs" member names something other than its default */
} file_kind;

enum { SNIFF_SIZE = 4096 };

/* Fails, with what to do, for formats that people may try and that aren't read. */
bool sniff(const char *path, const char *head, size_t size, file_kind *kind, failure *why);

#endif
