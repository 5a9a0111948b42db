/* The forked job gets a context of its own, so that the two threads share no error and the caller's
 * progress callback is only ever called on the caller's thread. */
#include "base/fork_join.h"

#include "base/atomic.h"
#include "base/thread.h"

/* In vertices. A job of this size takes some hundreds of microseconds, which is several times what
 * it costs to start and join a thread. */
enum { WORTH_A_THREAD = 20000 };

typedef struct job_pair {
    lsh_job job;
    void *data;
    const lsh_context *context;
    lsh_context forked_context;
    leash_error forked_error;
    leash_status statuses[2];
    lsh_atomic_size first_failed;
} job_pair;

/* The forked job's progress callback: it cancels that job once the first has failed. */
static bool still_wanted(void *user, const char *stage, double fraction) {
    (void)stage;
    (void)fraction;
    const job_pair *jobs = user;
    return !lsh_atomic_load(&jobs->first_failed);
}

static void run_first(void *argument) {
    job_pair *jobs = argument;
    jobs->statuses[0] = jobs->job(jobs->context, jobs->data, 0);
    lsh_atomic_store(&jobs->first_failed, jobs->statuses[0] != LEASH_OK);
}

static void run_forked(void *argument) {
    job_pair *jobs = argument;
    jobs->statuses[1] = jobs->job(&jobs->forked_context, jobs->data, 1);
}

leash_status lsh_fork_join(const lsh_context *context, lsh_job job, void *data, size_t size) {
    job_pair jobs = {.job = job, .data = data, .context = context, .forked_context = *context};
    jobs.forked_context.error = &jobs.forked_error;
    jobs.forked_context.options.progress = (leash_progress){still_wanted, &jobs};
    if (context->options.threads < 2 || size < WORTH_A_THREAD ||
        !lsh_run_side_by_side(run_first, run_forked, &jobs)) {
        LSH_TRY(job(context, data, 0));
        return job(context, data, 1);
    }
    LSH_TRY(jobs.statuses[0]);
    if (jobs.statuses[1] != LEASH_OK && context->error) {
        *context->error = jobs.forked_error;
    }
    return jobs.statuses[1];
}
