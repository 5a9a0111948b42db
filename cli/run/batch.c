/* The calling thread reads features into a ring of slots and writes them out from its other end;
 * workers compute the slots in between. So memory holds a few features for each worker, however
 * long the layer is. Always written <= started <= queued <= written + slot_count. */
#include "run/batch.h"

#include <errno.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory_limit.h"
#include "base/module.h"
#include "job/progress.h"

enum { SLOTS_A_WORKER = 8, WORKER_STACK = 2 << 20 };

/* The memory that must be free for each worker's jobs before another is started. */
static const size_t ROOM_A_WORKER = (size_t)32 << 20;

typedef struct slot {
    feature shape;
    task given;
    rows held;
    double scale_error;
    bool failed;
    bool out_of_memory; /* that is no fault of the feature, and ends the run */
    failure why;
    bool done;
} slot;

typedef struct batch {
    const inputs *opened;
    const report *kind;
    results *out;
    slot *slots;
    size_t slot_count;
    size_t written;
    size_t failed;
    double scale_error;

    pthread_mutex_t lock; /* over what follows, and each slot's `done` */
    pthread_cond_t has_work;
    pthread_cond_t has_result;
    size_t queued;
    size_t started;
    bool closing;
} batch;

typedef struct worker {
    batch *shared;
    plane *flat;
    pthread_t thread;
} worker;

/* Computes the next slot that is queued. The lock is held before and after, not during. */
static void compute_next(const worker *self) {
    batch *shared = self->shared;
    slot *one = &shared->slots[shared->started++ % shared->slot_count];
    pthread_mutex_unlock(&shared->lock);
    job work = {.asked = shared->out->asked, .given = &one->given, .flat = self->flat};
    errno = 0;
    one->failed = one->failed || !job_prepare(&work, &one->why) ||
                  !shared->kind->produce(&work, &one->held, &one->why);
    one->out_of_memory =
        one->failed && (errno == ENOMEM || strstr(one->why.message, "out of memory"));
    one->scale_error = work.facts.scale_error;
    job_free(&work);
    pthread_mutex_lock(&shared->lock);
    one->done = true;
    pthread_cond_signal(&shared->has_result);
}

static void *work_until_closed(void *argument) {
    const worker *self = argument;
    batch *shared = self->shared;
    module_enter_thread();
    pthread_mutex_lock(&shared->lock);
    while (!shared->closing) {
        if (shared->started < shared->queued) {
            compute_next(self);
        } else {
            pthread_cond_wait(&shared->has_work, &shared->lock);
        }
    }
    pthread_mutex_unlock(&shared->lock);
    return NULL;
}

static bool read_next(batch *shared, bool *found, failure *why) {
    source *input = shared->opened->files[0].input;
    feature shape;
    if (!source_next(input, &shape, found, why)) {
        return false;
    }
    if (*found && !inputs_batch_has(shared->opened, &shape)) {
        if (!inputs_is_along(shared->opened, &shape)) {
            announce_skipped(input, &shape);
        }
        feature_free(&shape);
    } else if (*found) {
        slot *one = &shared->slots[shared->queued % shared->slot_count];
        one->shape = shape;
        one->failed = !inputs_task(shared->opened, &one->shape, &one->given, &one->why);
        one->held = (rows){.layout = &shared->kind->layout};
        pthread_mutex_lock(&shared->lock);
        one->done = false;
        shared->queued++;
        pthread_cond_signal(&shared->has_work);
        pthread_mutex_unlock(&shared->lock);
    }
    return true;
}

static void empty_slot(slot *one) {
    rows_clear(&one->held);
    feature_free(&one->shape);
}

/* While the oldest slot isn't done, the calling thread is a worker too. */
static bool write_next(const worker *self, failure *why) {
    batch *shared = self->shared;
    slot *one = &shared->slots[shared->written % shared->slot_count];
    pthread_mutex_lock(&shared->lock);
    while (!one->done) {
        if (shared->started < shared->queued) {
            compute_next(self);
        } else {
            pthread_cond_wait(&shared->has_result, &shared->lock);
        }
    }
    pthread_mutex_unlock(&shared->lock);
    if (one->out_of_memory) {
        return FAIL(why, "%s: out of memory%s", source_name(shared->opened->files[0].input),
                    shared->out->asked->threads > 1 ? "; fewer --threads need less" : "");
    }
    const bool written = one->failed
                             ? results_write_error(shared->out, &one->shape, one->why.message, why)
                             : rows_write(&one->held, &one->shape, shared->out, why);
    shared->failed += one->failed;
    shared->scale_error = fmax(shared->scale_error, one->scale_error);
    empty_slot(one);
    progress_of_batch(++shared->written);
    return written;
}

static bool read_and_write(const worker *self, failure *why) {
    batch *shared = self->shared;
    bool more = true;
    bool sound = true;
    while (sound && (more || shared->written < shared->queued)) {
        if (more && shared->queued - shared->written < shared->slot_count) {
            sound = read_next(shared, &more, why);
        } else {
            sound = write_next(self, why);
        }
    }
    return sound;
}

/* The system may grant fewer threads, or less memory, than it takes; fewer then do the work. */
static size_t start_workers(batch *shared, worker *workers, size_t wanted) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) {
        return 0;
    }
    pthread_attr_setstacksize(&attributes, WORKER_STACK);
    size_t count = 0;
    for (; count < wanted; count++) {
        worker *next = &workers[count];
        failure ignored;
        next->shared = shared;
        if (!memory_has_room((count + 2) * ROOM_A_WORKER) ||
            !plane_create(shared->out->layout.system, &next->flat, &ignored)) {
            break;
        }
        if (pthread_create(&next->thread, &attributes, work_until_closed, next) != 0) {
            plane_destroy(next->flat);
            break;
        }
    }
    pthread_attr_destroy(&attributes);
    return count;
}

static void stop_workers(batch *shared, worker *workers, size_t count) {
    pthread_mutex_lock(&shared->lock);
    shared->closing = true;
    pthread_cond_broadcast(&shared->has_work);
    pthread_mutex_unlock(&shared->lock);
    for (size_t i = 0; i < count; i++) {
        pthread_join(workers[i].thread, NULL);
        plane_destroy(workers[i].flat);
    }
}

static bool run_workers(batch *shared, worker *workers, size_t threads, failure *why) {
    worker self = {.shared = shared};
    if (!plane_create(shared->out->layout.system, &self.flat, why)) {
        return false;
    }
    const size_t helpers = start_workers(shared, workers, threads - 1);
    const bool sound = read_and_write(&self, why);
    stop_workers(shared, workers, helpers);
    plane_destroy(self.flat);
    for (size_t i = shared->written; i < shared->queued; i++) {
        empty_slot(&shared->slots[i % shared->slot_count]);
    }
    return sound;
}

bool run_batch(const inputs *opened, const report *kind, results *out, batch_tally *tally,
               failure *why) {
    const size_t threads = out->asked->threads;
    batch shared = {
        .opened = opened,
        .kind = kind,
        .out = out,
        .slots = calloc(threads * SLOTS_A_WORKER, sizeof(slot)),
        .slot_count = threads * SLOTS_A_WORKER,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .has_work = PTHREAD_COND_INITIALIZER,
        .has_result = PTHREAD_COND_INITIALIZER,
    };
    worker *workers = calloc(threads, sizeof *workers);
    const bool sound = shared.slots != NULL && workers != NULL
                           ? run_workers(&shared, workers, threads, why)
                           : fail_no_memory(why);
    free(workers);
    free(shared.slots);
    if (sound) {
        progress_clear();
        plane_announce(out->layout.system, shared.scale_error);
    }
    *tally = (batch_tally){shared.written, shared.failed};
    return sound;
}
