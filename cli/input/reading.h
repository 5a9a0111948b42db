/* The inside of a source: one layer of an open file, before its CRS is settled with the others'. */
#ifndef INPUT_READING_H
#define INPUT_READING_H

#include "base/gdal_module.h"
#include "base/staging.h"
#include "input/held.h"
#include "input/source.h"
#include "input/table.h"

struct source {
    const char *path; /* as it was given */
    char name[PATH_MAX + 128];
    size_t nth_layer; /* of those that are chosen in the file */
    source_options options;
    crs *system;
    gis_layer layer;     /* for a table, only its columns and what it says of its CRS */
    size_t given;        /* features since the start */
    bool may_be_degrees; /* it has no CRS, and the user has yet to be told if it looks like them */
    bool is_image;
    bool has_layers;
    bool has_columns;

    table rows;
    const gdal_module *gdal; /* NULL for a table */
    gis_reader *reader;
    path_text local; /* what GDAL opened */
    staging *spool;  /* for input that GDAL can't read where it is */

    held_features held;
    feature whole; /* the file's last feature, which is handed out piece by piece */
    size_t next_part;
    size_t next_polygon;
};

/* Opens a file, or a copy of it, in a source that is zeroed but for its first four members. */
bool reading_open(source *input, const char *file, failure *why);

#endif
