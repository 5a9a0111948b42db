/* All that the library asks of the system's threads. A port to other threads rewrites thread.c. */
#ifndef LSH_THREAD_H
#define LSH_THREAD_H

#include <stdbool.h>

typedef void (*lsh_task)(void *data);

/* Runs `here` on this thread and `beside` on a new one, and waits for both. Returns false, having
 * run neither, if no thread can be had; in a build with LSH_NO_THREADS that is always so. */
bool lsh_run_side_by_side(lsh_task here, lsh_task beside, void *data);

#endif
