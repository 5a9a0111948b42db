/* Drops stray vertices from a draft that is being edited. A stray vertex is the tip of a spike
 * whose two edges are each at least five times as long as its base, and which is small as a loop
 * is. */
#ifndef LSH_SPIKES_H
#define LSH_SPIKES_H

#include "shape/loops.h"

/* The length of the spike at a vertex, out and back; 0 if the vertex is not a stray one. */
double lsh_spike_length(const lsh_draft *line, size_t tip, lsh_loop_size limit);

void lsh_cut_spike(lsh_draft *line, size_t tip);

/* Cuts, in one pass, each spike that is longer than `least`. */
void lsh_cut_long_spikes(lsh_draft *line, lsh_loop_size limit, double least);

#endif
