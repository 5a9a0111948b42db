/* The inside of a source: one open file, before its CRS is settled with the other inputs'. */
#ifndef INPUT_READING_H
#define INPUT_READING_H

#include "base/gdal_module.h"
#include "base/staging.h"
#include "input/source.h"
#include "input/table.h"

struct source {
    const char *name;
    source_options options;
    crs *system;
    gis_layer layer;     /* for a table, only what it says of its CRS */
    size_t given;        /* features since the start */
    bool may_be_degrees; /* it has no CRS, and the user has yet to be told if it looks like them */

    table rows;
    const gdal_module *gdal; /* NULL for a table */
    gis_reader *reader;
    staging *spool; /* a copy of input that GDAL can't read where it is */
};

/* Opens the file in a source that is zeroed but for its name and options. */
bool reading_open(source *input, const char *path, failure *why);

#endif
