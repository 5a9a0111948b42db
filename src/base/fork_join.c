/* The library's only use of threads. */
#include "base/fork_join.h"

#include <pthread.h>
#include <stdatomic.h>

enum { WORTH_A_THREAD = 20000 };

typedef struct forked_job {
    lsh_context context;
    lsh_job job;
    void *data;
    leash_error error;
    leash_status status;
    atomic_bool abandoned;
} forked_job;

/* The second thread's progress callback: it stops once the first job has failed. */
static bool still_wanted(void *user, const char *stage, double fraction) {
    (void)stage;
    (void)fraction;
    return !atomic_load(&((forked_job *)user)->abandoned);
}

static void *run_second(void *argument) {
    forked_job *second = argument;
    second->status = second->job(&second->context, second->data, 1);
    return NULL;
}

leash_status lsh_fork_join(const lsh_context *context, lsh_job job, void *data, size_t size) {
    forked_job second = {.context = *context, .job = job, .data = data};
    second.context.error = &second.error;
    second.context.options.progress = (leash_progress){still_wanted, &second};
    pthread_t thread;
    if (context->options.threads < 2 || size < WORTH_A_THREAD ||
        pthread_create(&thread, NULL, run_second, &second) != 0) {
        LSH_TRY(job(context, data, 0));
        return job(context, data, 1);
    }
    const leash_status first = job(context, data, 0);
    atomic_store(&second.abandoned, first != LEASH_OK);
    (void)pthread_join(thread, NULL);
    if (first != LEASH_OK) {
        return first;
    }
    if (second.status != LEASH_OK && context->error) {
        *context->error = second.error;
    }
    return second.status;
}
