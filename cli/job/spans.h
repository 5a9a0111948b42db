/* Chooses the two curves on a job's polygon. */
#ifndef JOB_SPANS_H
#define JOB_SPANS_H

#include "job/job.h"

/* Sets work->spans and makes the pair: from --red and --blue, --from and --to, or the polygon's
 * ends. */
bool pair_spans(job *work, failure *why);

#endif
