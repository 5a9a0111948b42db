/* One job for each feature of a layer, on many threads, written in the layer's order. */
#ifndef RUN_BATCH_H
#define RUN_BATCH_H

#include "run/rows.h"

typedef struct batch_tally {
    size_t jobs;
    size_t failed; /* these have their error in their row */
} batch_tally;

/* Fails only if reading or writing does, or memory runs out. */
bool run_batch(const inputs *opened, const report *kind, results *out, batch_tally *tally,
               failure *why);

#endif
