/* POSIX threads, Windows threads, or none. */
#include "base/thread.h"

#if defined(LSH_NO_THREADS)

bool lsh_run_side_by_side(lsh_task here, lsh_task beside, void *data) {
    (void)here;
    (void)beside;
    (void)data;
    return false;
}

#else

typedef struct call {
    lsh_task task;
    void *data;
} call;

#if defined(_WIN32)

#define WIN32_LEAN_AND_MEAN
#include <process.h>
#include <windows.h>

static unsigned __stdcall make_call(void *argument) {
    const call *pending = argument;
    pending->task(pending->data);
    return 0;
}

/* Unlike CreateThread, _beginthreadex prepares the C library for the thread. */
bool lsh_run_side_by_side(lsh_task here, lsh_task beside, void *data) {
    call pending = {beside, data};
    HANDLE thread = (HANDLE)_beginthreadex(NULL, 0, make_call, &pending, 0, NULL);
    if (!thread) {
        return false;
    }
    here(data);
    (void)WaitForSingleObject(thread, INFINITE);
    (void)CloseHandle(thread);
    return true;
}

#else

#include <pthread.h>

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
#endif
