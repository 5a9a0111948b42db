/* The shapes of a table whose rows are grouped. Each is copied out when it is asked for. */
#ifndef INPUT_TABLE_SHAPES_H
#define INPUT_TABLE_SHAPES_H

#include "input/grouping.h"

/* Consecutive rows of one bank of one shape. */
typedef struct stretch {
    size_t shape;
    size_t side; /* 0 or 1 */
    size_t from;
    size_t to;
    const char *label; /* the shape's, or NULL if there is one shape */
} stretch;

typedef struct table_shapes {
    size_t count; /* 0 if the rows aren't grouped */
    shape_kind kind;
    column attribute;   /* the shapes' label; it has no name if there is one shape */
    stretch *stretches; /* by shape, then by side, then by row */
    size_t stretch_count;
} table_shapes;

/* `curves` are the table's two; the second is empty unless each row has both banks. The labels must
 * outlive the shapes. Free `stretches` after a failure too. */
bool table_shapes_make(grouping chosen, const feature_part *curves, table_shapes *shapes,
                       table_notes *notes, failure *why);

/* Fills an empty feature, which the caller frees even after a failure. */
bool table_shapes_get(const table_shapes *shapes, const feature_part *curves, size_t index,
                      feature *shape, failure *why);

#endif
