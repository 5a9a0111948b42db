/* Two independent jobs, run side by side if the options allow a second thread. */
#ifndef LSH_TWINS_H
#define LSH_TWINS_H

#include "base/context.h"

/* Does the job numbered `twin`, 0 or 1. */
typedef leash_status (*lsh_twin_job)(const lsh_context *context, void *data, int twin);

/* `size` is the work in vertices: a small job isn't worth a thread. If both fail, job 0's failure
 * is the one described; job 1 may then not have run. Only the caller's thread reports progress. */
leash_status lsh_run_twins(const lsh_context *context, lsh_twin_job job, void *data, size_t size);

#endif
