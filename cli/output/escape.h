/* Values as CSV and JSON. Text stays text, and what is written is always valid UTF-8. */
#ifndef OUTPUT_ESCAPE_H
#define OUTPUT_ESCAPE_H

#include <stdio.h>

#include "base/value.h"

/* Quoted where needed. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
void write_csv_value(FILE *file, value cell);

/* Text comes with its quotes; NaN and infinity are null. */
void write_json_value(FILE *file, value cell);

#endif
