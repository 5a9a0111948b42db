/* A workbook's sheet, which GDAL gives as rows of text. */
#ifndef GDAL_SHEET_H
#define GDAL_SHEET_H

#include <stdio.h>

#include <ogr_api.h>

#include "base/failure.h"

/* Whether it may hold a shape, unlike an empty sheet or one of remarks. */
bool sheet_has_data(OGRLayerH sheet);

/* GDAL drops the time of day from a date whose format has "h:mm" and not "hh:mm". If the workbook
 * has such a format, this writes a copy without, and returns true. */
bool workbook_mend(const char *path, const char *copy);

/* As CSV, for the table reader. `path` is its workbook's. */
bool sheet_write(const char *path, OGRLayerH sheet, FILE *table, failure *why);

#endif
