/* The writing half of gdal_module. */
#ifndef GDAL_WRITER_H
#define GDAL_WRITER_H

#include "base/gdal_module.h"

bool writer_open(const char *path, const sink_layout *layout, gis_writer **writer, failure *why);
bool writer_write(gis_writer *writer, const sink_row *row, failure *why);

/* Frees the writer, whatever happens. */
bool writer_close(gis_writer *writer, failure *why);

#endif
