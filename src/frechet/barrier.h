/* The lower witness. A *bar* is a level or plumb segment of the free space on which every leash is
 * too long, and a *barrier* a chain of bars that every walk must meet (docs/algorithm.md).
 *
 * With red to the right and blue upward, each bar runs right or down. The first begins on the left
 * or top side, and the last ends on the right or bottom side. Each begins neither right of nor
 * below the end of the one before. */
#ifndef LSH_BARRIER_H
#define LSH_BARRIER_H

#include "base/memory.h"
#include "metric/metric.h"

/* From one knot to another on each curve, of which one pair is equal. */
typedef struct lsh_bar {
    uint32_t low[2];
    uint32_t high[2];
} lsh_bar;

typedef LSH_ARRAY(lsh_bar) lsh_bars;

/* Replaces `bars` by a barrier against leashes shorter than `longest`, but for rounding. Its length
 * must be the distance. Its place is only a hint of where to look first. */
leash_status lsh_find_barrier(const lsh_context *context, const lsh_metric *metric,
                              const lsh_link *longest, lsh_bars *bars);

#endif
