/* Independent jobs, run side by side on as many threads as the options allow. */
#ifndef LSH_FORK_JOIN_H
#define LSH_FORK_JOIN_H

#include "base/context.h"

/* Does the job numbered `which`, from 0. Its context's `threads` is its own share of them. */
typedef leash_status (*lsh_job)(const lsh_context *context, void *data, int which);

/* Runs `count` jobs. They start in order, each on the next thread that is free, so put the long
 * ones first. `size` is the work of all, in vertices of some tens of nanoseconds: a little isn't
 * worth a thread. If several fail, the first one's failure is described, and later jobs may not
 * have run. Only the caller's thread reports progress.
 *
 * Results must not depend on the number of threads, so neither may the division into jobs, unless
 * every division gives the same bits. */
leash_status lsh_fork_jobs(const lsh_context *context, lsh_job job, void *data, int count,
                           size_t size);

/* The same for two jobs, such as one for each curve or each axis. */
static inline leash_status lsh_fork_join(const lsh_context *context, lsh_job job, void *data,
                                         size_t size) {
    return lsh_fork_jobs(context, job, data, 2, size);
}

/* Does the steps from `begin` up to `end` of a loop whose steps are independent. */
typedef leash_status (*lsh_range_job)(const lsh_context *context, void *data, size_t begin,
                                      size_t end);

/* Shares out a loop of `count` steps, each of some tens of nanoseconds or more. */
leash_status lsh_fork_range(const lsh_context *context, lsh_range_job job, void *data,
                            size_t count);

#endif
