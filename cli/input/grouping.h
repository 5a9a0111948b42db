/* Decides which of a table's columns sort its rows into shapes and banks. A column that could is
 * used, refused as ambiguous, or named in a note. */
#ifndef INPUT_GROUPING_H
#define INPUT_GROUPING_H

#include "base/feature.h"
#include "input/labels.h"

/* Each is NULL, or a column with several labels. */
typedef struct grouping {
    const label_column *shapes;
    const label_column *sides; /* with just two */
} grouping;

/* `curves` are the one or two that the rows give when they are taken together. */
bool grouping_choose(labels *all, const feature_part *curves, size_t curve_count, grouping *chosen,
                     table_notes *notes, failure *why);

/* Names the columns that may mean something and took no part: widths, or unreadable geometries. */
void grouping_note_unused(const labels *all, grouping chosen, table_notes *notes);

#endif
