/* Puts the library's errors in the user's terms: files, their lines and vertex numbers, and
 * coordinates in the input's CRS. */
#ifndef JOB_EXPLAIN_H
#define JOB_EXPLAIN_H

#include "job/job.h"

/* Returns false, for `return explain(work, &error, why);`. */
bool explain(const job *work, const leash_error *error, failure *why);

/* The shape that a part is of. For what is no curve, that is the job's subject. */
const given *given_of(const job *work, leash_part part);

/* A point of the plane as "(x, y)" in the input's CRS. */
label point_label(const job *work, leash_point point);

/* The job's spans as "--red A:B --blue C:D". */
label spans_label(const job *work);

#endif
