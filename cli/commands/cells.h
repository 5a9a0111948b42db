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

#define PATH_COLUMN {"path", VALUE_TEXT}

#define MEASURE_COLUMNS                                                                            \
    {"length", VALUE_REAL}, {"area", VALUE_REAL},                                                  \
    {"mean_width", VALUE_REAL}, {"median_width", VALUE_REAL},                                      \
    {"min_width", VALUE_REAL}, {"max_width", VALUE_REAL},                                          \
    {"min_station", VALUE_REAL}, {"max_station", VALUE_REAL},                                      \
    {"sinuosity", VALUE_REAL}, {"islands", VALUE_INTEGER},                                         \
    {"wetted_width", VALUE_REAL}, {"channels", VALUE_REAL}
/* clang-format on */

enum { LINK_CELLS = 6, PARTITION_CELLS = 3 };

/* All the columns that a command can have. */
typedef struct column_list {
    const column *columns;
    size_t count;
} column_list;

/* An empty cell for NaN. */
static inline value known_value(double real) {
    return isnan(real) ? null_value() : real_value(real);
}

static inline value count_value(size_t count) {
    return integer_value((int64_t)count);
}

static inline value unit_value(const job *work) {
    return work->facts.unit == NULL ? null_value() : text_value(work->facts.unit);
}

void fill_measure_cells(const job *work, const leash_measures *found, value *cells);

/* A link whose length is NaN has no blue end. */
bool fill_link_cells(const job *work, const leash_link *link, value *cells, failure *why);

/* Fill these last: the count of decisions grows with each question to the pair. */
void fill_job_cells(const job *work, value *cells);

/* How many of `count` columns that end with JOB_COLUMNS the request's method has. */
size_t method_column_count(const request *asked, size_t count);

/* Copies those that the request has, and counts them: `path` in a format without geometry, `reach`
 * for a network and its direction with --from or --to, the wetted ones where islands are taken for
 * water, and the rates with --years. */
size_t choose_columns(const request *asked, column_list all, column *chosen);

/* Adds a row of the columns that were chosen from `all`, which `cells` follows; it uses those up.
 * The line is in the plane, and becomes the geometry, or the `path` as WKT. */
bool add_chosen_row(const job *work, column_list all, value *cells, strand line, rows *out,
                    failure *why);

/* A copy of a path in the input's CRS, for the caller to free, after a failure too. */
bool export_path(const job *work, const leash_point *path, size_t count, leash_point **copy,
                 failure *why);

/* Adds a row whose geometry, in a format that has any, is the link's path. */
bool add_link_row(const job *work, const leash_link *link, value *cells, rows *out, failure *why);

#endif
