/* Makes a job's pair from two curves alone, turning blue round if it was drawn the other way. */
#ifndef JOB_BANKS_H
#define JOB_BANKS_H

#include "job/job.h"

bool pair_banks(job *work, failure *why);

#endif
