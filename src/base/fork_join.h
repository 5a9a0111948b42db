/* Two independent jobs, run side by side if the options allow a second thread. */
#ifndef LSH_FORK_JOIN_H
#define LSH_FORK_JOIN_H

#include "base/context.h"

/* Does the job numbered `which`, 0 or 1. */
typedef leash_status (*lsh_job)(const lsh_context *context, void *data, int which);

/* `size` is the work in vertices: a small job isn't worth a thread. If both fail, job 0's failure
 * is the one described; job 1 may then not have run. Only the caller's thread reports progress. */
leash_status lsh_fork_join(const lsh_context *context, lsh_job job, void *data, size_t size);

#endif
