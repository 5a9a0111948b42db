/* Tells the user what the library cut from a job's shapes. */
#ifndef JOB_TIDY_H
#define JOB_TIDY_H

#include "job/job.h"

/* `made` has the cuts of one call, and `succeeded` says how that ended. */
void tell_cuts(const job *work, const rule_job *made, bool succeeded);

#endif
