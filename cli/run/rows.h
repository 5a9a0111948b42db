/* What a command adds one job's rows to. A single job's go straight to the results; a batch job's
 * are held until the jobs before it are written. */
#ifndef RUN_ROWS_H
#define RUN_ROWS_H

#include "job/job.h"
#include "run/results.h"

typedef struct held_row held_row;

typedef struct rows {
    const row_layout *layout;
    results *direct; /* or NULL to hold the rows */
    held_row *first;
    held_row *last;
} rows;

/* A command's rows: their layout, and how a prepared job gives them, on any thread. */
typedef struct report {
    row_layout layout;
    bool (*produce)(const job *work, rows *out, failure *why);
} report;

/* The points are in the input's CRS. Nothing of `row` is kept. */
bool rows_add(rows *out, const sink_row *row, failure *why);

/* Writes the held rows as those of one feature. */
bool rows_write(const rows *held, const feature *shape, results *out, failure *why);
void rows_clear(rows *held);

#endif
