/* The reading half of gdal_module, whose header has the contracts. */
#ifndef GDAL_READER_H
#define GDAL_READER_H

#include "base/gdal_module.h"

bool reader_open(const gis_request *request, gis_reader **reader, gis_layer *layer, failure *why);
bool reader_next(gis_reader *reader, double seam, feature *next, bool *found, failure *why);
bool reader_write_sheet(gis_reader *reader, FILE *table, failure *why);
void reader_rewind(gis_reader *reader);
void reader_close(gis_reader *reader);

#endif
