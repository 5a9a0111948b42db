/* Cuts small loops out of one draft. */
#ifndef LSH_LOOPS_H
#define LSH_LOOPS_H

#include "shape/draft.h"

/* The size of a loop, with all the loops that were cut out of it before. */
typedef struct lsh_loop_size {
    double length;
    double area;
} lsh_loop_size;

static inline bool lsh_loop_is_small(lsh_loop_size size, lsh_loop_size limit) {
    return size.length < limit.length && size.area <= limit.area;
}

typedef struct lsh_loop_search {
    lsh_loop_size limit;
    size_t window;    /* the most edges in a loop */
    double tolerance; /* edges that come this close touch; a few roundings of a coordinate */
} lsh_loop_search;

/* One pass along a draft that is being edited. On a ring it leaves the loops that run through the
 * first vertex. Adds the number of cuts to `*cuts`. */
leash_status lsh_cut_loops(const lsh_context *context, lsh_draft *line,
                           const lsh_loop_search *search, size_t *cuts);

#endif
