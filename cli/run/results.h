/* Where a command's rows go: any table or GIS format, or for one answer, a word or a JSON object.
 * In a batch each row has its feature's number and attributes before it and an error after it;
 * a polygon's has the number of its part before the error. A single job of one feature has that
 * number and any attributes last, so that its own columns have their places whatever the input. */
#ifndef RUN_RESULTS_H
#define RUN_RESULTS_H

#include "job/inputs.h"
#include "output/sink.h"
#include "output/stream.h"

/* A command's own columns and geometry. */
typedef struct row_layout {
    const char *layer;
    const column *columns;
    size_t column_count;
    shape_kind kind;
    bool is_answer; /* a job gives one row, whose first cell is the answer */
} row_layout;

typedef struct results {
    const request *asked;
    const row_layout *own;
    bool in_batch;
    bool has_parts; /* a batch of polygons */
    bool said_no;   /* an answer was no */
    stream *plain;  /* for a single answer; otherwise there is a table */
    sink *table;
    sink_layout layout;
    column *columns; /* this and `cells` are a whole row, where that has a feature's columns */
    value *cells;
    size_t own_start;
    const feature *lone; /* that of a single job, or NULL */
} results;

/* Free the results after a failure too. */
bool results_open(const request *asked, const row_layout *own, const inputs *opened, results *out,
                  failure *why);

/* `shape` is the row's feature in a batch, and otherwise NULL. So is that of a row that no
 * feature has. */
bool results_write(results *out, const feature *shape, const sink_row *row, failure *why);
bool results_write_error(results *out, const feature *shape, const char *error, failure *why);

bool results_commit(results *out, failure *why);

/* Discards what was not committed. */
void results_free(results *out);

#endif
