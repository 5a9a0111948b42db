/* An allocator and a progress callback that count their calls and can refuse one. */
#ifndef HOOKS_H
#define HOOKS_H

#include <stdatomic.h>

#include "geoleash.h"

/* Start it at {0}. It may be used from many threads. */
typedef struct memory_meter {
    size_t fail_at;       /* the request to refuse, counted from 1; 0 for none */
    atomic_size_t calls;  /* requests so far, a refused one included */
    atomic_size_t blocks; /* held now: any at the end is a leak */
    atomic_size_t bytes;  /* held now */
    atomic_size_t peak;   /* the most bytes ever held */
} memory_meter;

/* Its memory is never cleared. */
leash_allocator meter_allocator(memory_meter *meter);

/* Start it at {0}. It stops the program on a fraction outside [0, 1] or a stage with no name. */
typedef struct progress_meter {
    size_t cancel_at; /* the report to refuse, counted from 1; 0 for none */
    size_t calls;
} progress_meter;

leash_progress meter_progress(progress_meter *meter);

#endif
