/* POSIX threads, or none. */
#include "base/thread.h"

#if defined(LSH_NO_THREADS)

bool lsh_run_side_by_side(lsh_task here, lsh_task beside, void *data) {
    (void)here;
    (void)beside;
    (void)data;
    return false;
}

#else

#include <pthread.h>

typedef struct call {
    lsh_task task;
    void *data;
} call;

static void *make_call(void *argument) {
    const call *pending = argument;
    pending->task(pending->data);
    return NULL;
}

bool lsh_run_side_by_side(lsh_task here, lsh_task beside, void *data) {
    call pending = {beside, data};
    pthread_t thread;
    if (pthread_create(&thread, NULL, make_call, &pending) != 0) {
        return false;
    }
    here(data);
    (void)pthread_join(thread, NULL);
    return true;
}

#endif
