/* Puts the library's errors in the user's terms: files, their lines and vertex numbers, and
 * coordinates in the input's CRS. */
#ifndef JOB_EXPLAIN_H
#define JOB_EXPLAIN_H

#include "job/job.h"

/* Returns false, for `return explain(work, &error, why);`. */
bool explain(const job *work, const leash_error *error, failure *why);

/* The first sentence of a LEASH_NOT_SIMPLE error: what meets what, and where. */
void explain_crossing(const job *work, const leash_error *error, failure *why);

/* A point of the plane as "(x, y)" in the input's CRS. */
label point_label(const job *work, leash_point point);

/* "vertex 3", with "(line 5)" if the shape is from a table. */
label vertex_label(const given *shape, size_t vertex);

/* The job's spans as "--red A:B --blue C:D". */
label spans_label(const job *work);

#endif
