/* Drops stray vertices from a trace that is being edited. A stray vertex is the tip of a spike
 * whose two edges are each at least five times as long as its base, and which is small as a loop
 * is. */
#ifndef CURVE_SPIKES_H
#define CURVE_SPIKES_H

#include "curve/loops.h"

/* The length of the spike at a vertex, out and back; 0 if the vertex is not a stray one. */
double spike_length(const trace *line, size_t tip, loop_size limit);

void cut_spike(trace *line, size_t tip);

/* Cuts, in one pass, each spike that is longer than `least`. */
void cut_long_spikes(trace *line, loop_size limit, double least);

#endif
