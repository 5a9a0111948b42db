/* Cuts small loops out of one trace. */
#ifndef CURVE_LOOPS_H
#define CURVE_LOOPS_H

#include "curve/trace.h"

/* The size of a loop, with all the loops that were cut out of it before. */
typedef struct loop_size {
    double length;
    double area;
} loop_size;

static inline bool loop_is_small(loop_size size, loop_size limit) {
    return size.length < limit.length && size.area <= limit.area;
}

typedef struct loop_search {
    loop_size limit;
    size_t window;    /* the most edges in a loop */
    double tolerance; /* edges that come this close touch; a few roundings of a coordinate */
} loop_search;

/* One pass along a trace that is being edited. On a ring it leaves the loops that run through the
 * first vertex. Adds the number of cuts to `*cuts`; false if memory ran out. */
bool cut_loops(trace *line, const loop_search *search, size_t *cuts);

#endif
