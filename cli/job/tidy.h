/* Applies --repair to a job, and tells the user what came of it. */
#ifndef JOB_TIDY_H
#define JOB_TIDY_H

#include "job/job.h"

/* `lines` is the job's ring or its two curves. Does nothing without --repair. */
bool tidy_shape(job *work, trace *lines, failure *why);

#endif
