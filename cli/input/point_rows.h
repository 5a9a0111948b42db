/* A table whose rows are points of their own, each with its other cells as attributes. */
#ifndef INPUT_POINT_ROWS_H
#define INPUT_POINT_ROWS_H

#include "base/feature.h"
#include "input/layout.h"

/* Starts zeroed. */
typedef struct point_rows {
    column *columns; /* all but the coordinates; each has the narrowest type that holds its cells */
    size_t column_count;
    table_layout layout;
    char *texts; /* each row is a mark for whether it has a point, and its terminated cells */
    size_t text_size;
    size_t text_capacity;
    size_t next_text; /* this and the next are for point_rows_next */
    size_t next_point;
} point_rows;

/* `header` is NULL if there is none. Free the rows after a failure too. */
bool point_rows_open(point_rows *all, const table_layout *layout, const record *header,
                     failure *why);
bool point_rows_add(point_rows *all, const record *row, bool has_point, failure *why);
void point_rows_free(point_rows *all);

/* Fills an empty feature, which the caller frees even after a failure. `points` are those of the
 * rows that have one. */
bool point_rows_next(point_rows *all, const feature_part *points, feature *next, bool *found,
                     failure *why);

#endif
