/* What the library cuts from the input while it makes a polygon or a pair. */
#ifndef EXTENSION_CUTS_H
#define EXTENSION_CUTS_H

#include "answers.h"

/* Start it at {0}. */
typedef struct cut_list {
    table rows; /* type, part, position, x, y, length, area */
    bool out_of_memory;
} cut_list;

leash_cut_log cuts_log(cut_list *self);

/* The tuple (capsule, the rows as bytes). Takes over the capsule, which is NULL after a failure,
 * and frees the list. */
PyObject *cuts_export(cut_list *self, PyObject *capsule);

#endif
