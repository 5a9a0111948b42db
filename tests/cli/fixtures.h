/* Inputs that several of the program's tests use, and readers for what it prints. */
#ifndef FIXTURES_H
#define FIXTURES_H

#include "support/program.h"

#define LAKE_POWELL (GEOLEASH_SOURCE "/examples/lake_powell.csv")

/* red.csv and blue.csv are the banks of a channel 100 long, 10 wide and 16 at its middle, and
 * ring.csv is its outline: blue is vertices 0 to 2, and red 5 to 3. */
void write_channel(void);

/* Skips the test if the program was built without GDAL. */
void need_gdal(void);

/* A GeoJSON file of the given features, which have commas between them. */
void write_features(const char *name, const char *features);

#define FEATURE(properties, type, coordinates)                                                     \
    "{\"type\":\"Feature\",\"properties\":{" properties "},\"geometry\":{\"type\":\"" type         \
    "\",\"coordinates\":" coordinates "}}"

/* The number after the first "key": in JSON. */
double json_number(const char *text, const char *key);

/* Rows of CSV, after the header, count from 0. */
size_t csv_rows(const char *text);
const char *csv_cell(const char *text, size_t row, const char *column);
double csv_number(const char *text, size_t row, const char *column);

/* The rest of the line from `start` on. */
const char *line_from(const char *text, const char *start);

size_t occurrences(const char *text, const char *part);

#endif
