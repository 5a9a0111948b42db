/* Rows of typed cells, each with an optional geometry, written in any format. Like a stream's, the
 * output appears whole or not at all. A sink belongs to one thread at a time. */
#ifndef OUTPUT_SINK_H
#define OUTPUT_SINK_H

#include "base/row.h"
#include "output/format.h"

typedef struct sink sink;

bool sink_open(const sink_layout *layout, sink **output, failure *why);
bool sink_write(sink *output, const sink_row *row, failure *why);

/* Each of these frees the sink, whatever happens. Discarding NULL does nothing. */
bool sink_commit(sink *output, failure *why);
void sink_discard(sink *output);

#endif
