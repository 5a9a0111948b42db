/* Rows in a format that GDAL writes. GDAL works in a staging folder, and what it made moves into
 * place, or is copied to a pipe, only when all of it is there. */
#ifndef OUTPUT_GIS_FILE_H
#define OUTPUT_GIS_FILE_H

#include "output/sink.h"

typedef struct gis_file gis_file;

/* The same contracts as the sink's. */
bool gis_file_open(const sink_layout *layout, gis_file **output, failure *why);
bool gis_file_write(gis_file *output, const sink_row *row, failure *why);
bool gis_file_commit(gis_file *output, failure *why);
void gis_file_discard(gis_file *output);

#endif
