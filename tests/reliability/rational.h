/* The reference's measuring once more, in rational arithmetic. L1 and L∞ are exact. For L2 each
 * square root is taken to 512 bits, and all else is exact. */
#ifndef RATIONAL_H
#define RATIONAL_H

#include "support/shapes.h"

/* Whether the Fréchet distance is at most the unrounded sum `length` + `margin`. */
bool rational_within(const test_shape *shape, leash_metric metric, double length, double margin);

#endif
