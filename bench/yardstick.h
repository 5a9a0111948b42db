/* `shapely.is_valid`, in a Python process that waits beside the benchmark. It is started on first
 * use, and the program ends if that fails. */
#ifndef YARDSTICK_H
#define YARDSTICK_H

#include "support/shapes.h"

/* The versions of shapely and its GEOS. */
const char *yardstick_name(void);

/* Hands over the ring that is timed from now on. */
void yardstick_load(const test_shape *shape);

/* The processor time of so many runs. */
double yardstick_time(size_t runs);

#endif
