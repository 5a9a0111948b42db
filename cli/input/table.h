/* Reads coordinates from a table as spreadsheets and people save them. Every row ends up as a
 * vertex, in a note or in the failure, unless it is blank or a comment; and no column is chosen on
 * a guess without a note. It prints nothing and needs only base/ and libc. */
#ifndef INPUT_TABLE_H
#define INPUT_TABLE_H

#include "base/feature.h"
#include "input/point_rows.h"
#include "input/table_shapes.h"
#include "input/text.h"

typedef struct table {
    feature_part curves[2];
    size_t curve_count; /* 2 for both banks side by side; each has at least one point, all finite */
    bool geographic;    /* the header says longitude and latitude */
    labels others;
    table_shapes shapes; /* of the curves' points, if a column groups the rows */
    point_rows points;   /* in place of those two, from table_read_points */
    table_notes notes;
} table;

/* `columns` and `group` are those flags, or NULL. On failure there is nothing to free. */
bool table_read(byte_source bytes, const char *columns, const char *group, table *result,
                failure *why);
/* The same for rows that are points of their own. One may lack its coordinates. */
bool table_read_points(byte_source bytes, const char *columns, table *result, failure *why);
bool table_read_memory(const void *data, size_t size, const char *columns, table *result,
                       failure *why);
void table_free(table *result);

#endif
