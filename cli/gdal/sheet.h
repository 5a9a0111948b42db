/* A workbook's sheet, which GDAL gives as rows of text. */
#ifndef GDAL_SHEET_H
#define GDAL_SHEET_H

#include <stdio.h>

#include <ogr_api.h>

#include "base/failure.h"

/* Whether it may hold a shape, unlike an empty sheet or one of remarks. */
bool sheet_has_data(OGRLayerH sheet);

/* As CSV, for the table reader. */
bool sheet_write(OGRLayerH sheet, FILE *table, failure *why);

#endif
