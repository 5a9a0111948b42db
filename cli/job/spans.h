/* Chooses the two curves on a job's polygon. */
#ifndef JOB_SPANS_H
#define JOB_SPANS_H

#include "job/job.h"

/* Sets work->spans: from --red and --blue, --from and --to, two lines, or the polygon's ends. */
bool choose_spans(job *work, failure *why);

#endif
