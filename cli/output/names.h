/* The names that columns are written under. */
#ifndef OUTPUT_NAMES_H
#define OUTPUT_NAMES_H

#include "base/row.h"

static inline bool is_attribute(const sink_layout *layout, size_t index) {
    return index - layout->attribute_start < layout->attribute_count;
}

/* Fills zeroed columns with names from malloc that the format holds, and that differ in any case.
 * The program's own columns choose first, and no attribute gets one of their names, short or in
 * full. False if memory ran out. */
bool names_fit(const sink_layout *wanted, column *fitted);

#endif
