/* The cells and geometry that several commands' rows share, in the terms of the user's files. */
#ifndef COMMANDS_CELLS_H
#define COMMANDS_CELLS_H

#include "run/rows.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* clang-format off */
#define LINK_COLUMNS                                                                               \
    {"red", VALUE_REAL}, {"blue", VALUE_REAL},                                                     \
    {"red_x", VALUE_REAL}, {"red_y", VALUE_REAL}, {"blue_x", VALUE_REAL}, {"blue_y", VALUE_REAL}

/* The partition's counts come last, so that the walk can leave them out. */
#define JOB_COLUMNS                                                                                \
    {"metric", VALUE_TEXT}, {"method", VALUE_TEXT}, {"unit", VALUE_TEXT},                          \
    {"vertices", VALUE_INTEGER}, {"red_size", VALUE_INTEGER}, {"blue_size", VALUE_INTEGER},        \
    {"red_from", VALUE_REAL}, {"red_to", VALUE_REAL},                                              \
    {"blue_from", VALUE_REAL}, {"blue_to", VALUE_REAL},                                            \
    {"regions", VALUE_INTEGER}, {"cost", VALUE_INTEGER}, {"decisions", VALUE_INTEGER}
/* clang-format on */

enum { LINK_CELLS = 6, PARTITION_CELLS = 3 };

bool fill_link_cells(const job *work, const leash_link *link, value *cells, failure *why);

/* Fill these last: the count of decisions grows with each question to the pair. */
void fill_job_cells(const job *work, value *cells);

/* How many of `count` columns that end with JOB_COLUMNS the request's method has. */
size_t method_column_count(const request *asked, size_t count);

/* How many of `count` columns that end with wetted_width and channels the request has. */
static inline size_t wetted_column_count(const request *asked, size_t count) {
    return asked->holes == HOLES_FILL ? count : count - 2;
}

/* Adds a row with a path of the plane, which is left out in a format without geometry. */
bool add_path_row(const job *work, const value *cells, const leash_line *path, rows *out,
                  failure *why);

/* A copy of a path in the input's CRS, for the caller to free, after a failure too. */
bool export_path(const job *work, const leash_point *path, size_t count, leash_point **copy,
                 failure *why);

/* Adds a row whose geometry, in a format that has any, is the link's path. */
bool add_link_row(const job *work, const leash_link *link, const value *cells, rows *out,
                  failure *why);

#endif
