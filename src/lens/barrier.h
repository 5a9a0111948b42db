/* The barrier of one lens (frechet/barrier.h), in sites. */
#ifndef LSH_LENS_BARRIER_H
#define LSH_LENS_BARRIER_H

#include "lens/lens.h"

/* A bar's two ends, each a site of either color. They are on the ring of the lens's pair, or if it
 * is flat, on its sides. */
typedef struct lsh_lens_bar {
    lsh_site ends[2][2];
} lsh_lens_bar;

typedef LSH_ARRAY(lsh_lens_bar) lsh_lens_bars;

/* Appends the bars, in order. */
leash_status lsh_lens_barrier(const lsh_lens *lens, lsh_lens_bars *bars);

#endif
