/* Each worker starts the next and then takes jobs from a shared counter. It has a context of its
 * own, so that no two share an error, and the caller's progress callback is only ever called on the
 * caller's thread. */
#include "base/fork_join.h"

#include "base/atomic.h"
#include "base/thread.h"

/* In vertices. So many take some hundreds of microseconds, which is several times what it costs to
 * start and join a thread. */
enum { WORTH_A_THREAD = 10000 };

/* A failure's rank is its job's number plus 1, and the least is the one that counts. */
#define CANCELLED_BY_CALLER ((size_t)0)
#define NO_FAILURE SIZE_MAX

typedef struct team {
    const lsh_context *context;
    lsh_job job;
    void *data;
    size_t jobs;
    size_t workers;
    lsh_atomic_size taken;  /* job 0 is the caller's from the start */
    lsh_atomic_size failed; /* the rank of some failure */
} team;

typedef struct worker {
    team *shared;
    size_t number; /* 0 on the caller's thread */
    size_t rank;   /* of the job at hand */
    leash_status status;
    leash_error error;
    struct worker *next;
} worker;

/* The other threads' progress callback: it cancels a job once an earlier one has failed. */
static bool still_wanted(void *user, const char *stage, double fraction) {
    (void)stage;
    (void)fraction;
    const worker *own = user;
    return own->rank <= lsh_atomic_load(&own->shared->failed);
}

static void take_jobs(void *argument) {
    worker *own = argument;
    team *shared = own->shared;
    lsh_context context = {shared->context->options, &own->error};
    context.options.threads /= (unsigned)shared->workers;
    if (own->number > 0) {
        context.options.progress = (leash_progress){still_wanted, own};
    }
    own->rank = own->number == 0 ? 1 : lsh_atomic_add(&shared->taken, 1) + 1;
    while (own->rank <= shared->jobs && own->rank <= lsh_atomic_load(&shared->failed)) {
        own->status = shared->job(&context, shared->data, (int)own->rank - 1);
        if (own->status != LEASH_OK) {
            const bool by_caller = own->number == 0 && own->status == LEASH_CANCELLED;
            own->rank = by_caller ? CANCELLED_BY_CALLER : own->rank;
            lsh_atomic_store(&shared->failed, own->rank);
            return;
        }
        own->rank = lsh_atomic_add(&shared->taken, 1) + 1;
    }
}

static void start_next(void *argument);

/* Leaves in `own` the first failure of this worker and all later ones. */
static void work(worker *own) {
    worker next = {.shared = own->shared, .number = own->number + 1};
    own->next = &next;
    if (next.number == own->shared->workers || !lsh_run_side_by_side(take_jobs, start_next, own)) {
        take_jobs(own);
    }
    if (next.status != LEASH_OK && (own->status == LEASH_OK || next.rank < own->rank)) {
        *own = next;
    }
    own->next = NULL;
}

static void start_next(void *argument) {
    const worker *own = argument;
    work(own->next);
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

leash_status lsh_fork_jobs(const lsh_context *context, lsh_job job, void *data, int count,
                           size_t size) {
    const size_t workers =
        least(least(context->options.threads, (size_t)count), size / WORTH_A_THREAD);
    if (workers < 2) {
        for (int which = 0; which < count; which++) {
            LSH_TRY(job(context, data, which));
        }
        return LEASH_OK;
    }
    team shared = {context, job, data, (size_t)count, workers, 1, NO_FAILURE};
    worker caller = {.shared = &shared};
    work(&caller);
    if (caller.status != LEASH_OK && context->error) {
        *context->error = caller.error;
    }
    return caller.status;
}

typedef struct loop {
    lsh_range_job job;
    void *data;
    size_t count;
} loop;

/* Short enough that the threads finish together. */
enum { STEPS_PER_JOB = 2048 };

static leash_status run_range(const lsh_context *context, void *data, int which) {
    const loop *whole = data;
    const size_t begin = (size_t)which * STEPS_PER_JOB;
    return whole->job(context, whole->data, begin, least(begin + STEPS_PER_JOB, whole->count));
}

leash_status lsh_fork_range(const lsh_context *context, lsh_range_job job, void *data,
                            size_t count) {
    loop whole = {job, data, count};
    return lsh_fork_jobs(context, run_range, &whole,
                         (int)((count + STEPS_PER_JOB - 1) / STEPS_PER_JOB), count);
}
