/* What must hold of every network, as GEOS sees it: exactly, with no tolerance. */
#ifndef INSPECT_H
#define INSPECT_H

#include "support/holed.h"

/* Stops the program if the library fails. */
leash_network *must_network(const holed_shape *shape, double min_length, double min_island);

/* The first fault of a valid polygon's network and its sections, or NULL. */
const char *network_fault(const holed_shape *shape, double min_length);

#endif
