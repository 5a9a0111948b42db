/* Rows as CSV, JSON or GeoJSON. These stream to a pipe as they come. */
#ifndef OUTPUT_TEXT_ROWS_H
#define OUTPUT_TEXT_ROWS_H

#include <stdio.h>

#include "output/sink.h"

void text_rows_begin(FILE *file, const sink_layout *layout);
bool text_rows_write(FILE *file, const sink_layout *layout, const sink_row *row, bool first,
                     failure *why);
void text_rows_end(FILE *file, const sink_layout *layout);

#endif
