/* Works out from the start of a table how it is written: the separator, the header, where the data
 * begins, the columns and the decimal mark. */
#ifndef INPUT_LAYOUT_H
#define INPUT_LAYOUT_H

#include "input/columns.h"

typedef struct table_layout {
    char separator; /* ' ' for runs of blanks */
    char mark;      /* the decimal mark, or 0 if the start of the table doesn't settle it */
    size_t width;   /* the cells in a full row */
    size_t width_line;
    bool has_header;
    column_choice columns;
    text_cursor data; /* the first row of it */
} table_layout;

/* `rows` is room for two records: the first row of data and the header are left there. `typed` is
 * --columns, or NULL. */
bool layout_find(text_cursor start, const char *typed, record *rows, table_layout *layout,
                 table_notes *notes, failure *why);

/* Refuses what is no row of a table: binary data, or a row past the limits. */
bool layout_check_row(const record *row, failure *why);

#endif
