/* Calls into the library that must succeed. A failure prints its message and stops the program. */
#ifndef LIBRARY_H
#define LIBRARY_H

#include "support/shapes.h"

enum { METRICS = 3 }; /* LEASH_L1, LEASH_L2, LEASH_LINF */

const char *metric_name(leash_metric metric);
leash_options options_for(leash_metric metric, leash_method method);

leash_polygon *library_polygon(const test_shape *shape, const leash_options *options);
leash_pair *library_pair(const test_shape *shape, const leash_options *options);
leash_link library_longest(const leash_pair *pair);
bool library_within(const leash_pair *pair, double delta);

/* From coordinates to the distance, by the default method. */
double library_distance(const test_shape *shape, leash_metric metric);

/* How far a length on this shape may be from the reference's, by the rounding of both. */
double reference_tolerance(const test_shape *shape, double length);

#endif
