/* What must hold of every network, as GEOS sees it. That is exact, but for where the polygon itself
 * has a gap of a few ulps, which no line of doubles can pass. */
#ifndef INSPECT_H
#define INSPECT_H

#include <math.h>

#include "support/holed.h"

/* The arguments of leash_network_between. */
typedef struct network_request {
    double from;
    double to;
    double min_length;
    double min_island;
} network_request;

static inline network_request with_limits(double min_length, double min_island) {
    return (network_request){NAN, NAN, min_length, min_island};
}

/* Stops the program if the library fails. */
leash_network *must_network(const holed_shape *shape, network_request request);

/* The first fault of a valid polygon's network, its flow and its sections, or NULL. */
const char *network_fault(const holed_shape *shape, network_request request);

/* Gives a request an inlet, an outlet or both, which are two points. The outer ring is open. */
void choose_ends(const holed_shape *shape, generator *random, network_request *request);

#endif
