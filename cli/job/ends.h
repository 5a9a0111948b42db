/* The ends of a polygon alone, as the flags give them and as the notices do. */
#ifndef JOB_ENDS_H
#define JOB_ENDS_H

#include "job/job.h"

/* Checks --red and --blue, and takes --from and --to into the plane. */
bool ends_take(job *work, failure *why);

/* Says where a polygon's ends are, unless the user gave their positions. */
void ends_tell(const job *work);

#endif
