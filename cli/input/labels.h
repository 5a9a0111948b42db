/* Follows the columns of a table that hold no coordinates, as runs of rows with the same label.
 * A column whose label changes from row to row is soon dropped, so that it costs nothing. */
#ifndef INPUT_LABELS_H
#define INPUT_LABELS_H

#include "input/decimal.h"
#include "input/layout.h"

typedef struct label_run {
    size_t row;    /* its first, among the rows of data */
    size_t text;   /* where its label starts in the column's `texts` */
    size_t number; /* of its label, from 0 in the order of their first rows */
} label_run;

typedef struct label_column {
    size_t index;
    cell_text name;
    column_role role;
    bool typed; /* --group names it */
    bool dropped;
    bool has_blanks; /* a blank cell goes on with the label above it */
    bool is_numeric; /* by its first cell that isn't blank */
    label_run *runs;
    size_t run_count;
    size_t run_capacity;
    char *texts;
    size_t text_size;
    size_t text_capacity;
    size_t returns;     /* of the first label */
    size_t label_count; /* this and the runs' numbers are set by labels_number */
} label_column;

typedef struct labels {
    label_column *columns;
    size_t count;
    size_t rows;
    bool columns_typed; /* so the user has seen the other columns, and wants none of them */
} labels;

/* `clues` are those of the layout; `group` is the column of --group, or NULL. Free the labels after
 * a failure too. */
bool labels_open(const table_layout *layout, const column_clues *clues, const char *group,
                 labels *all, failure *why);
bool labels_add_row(labels *all, const record *row, failure *why);
bool labels_number(label_column *one, failure *why);
void labels_free(labels *all);

static inline const char *label_of(const label_column *one, size_t run) {
    return one->texts + one->runs[run].text;
}

#endif
