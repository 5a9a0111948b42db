/* Fits names and values to a format, and counts all that this changes for one summary. */
#ifndef OUTPUT_LOSSES_H
#define OUTPUT_LOSSES_H

#include "base/failure.h"
#include "base/row.h"

typedef struct losses losses;

/* Gives the layout's columns distinct names that the format can hold; the program's own choose
 * first. What `wanted` points to must outlive the result, which is NULL if memory ran out. */
losses *losses_create(const sink_layout *wanted);
void losses_destroy(losses *lost);

const column *losses_columns(const losses *lost);

/* A row's cells as the format can hold them, until the next call. */
const value *losses_fit(losses *lost, const value *cells);

/* One summary, if anything was changed. */
void losses_announce(const losses *lost);

#endif
