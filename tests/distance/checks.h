/* Assertions that print the shape they fail on. */
#ifndef CHECKS_H
#define CHECKS_H

#include "support/data.h"
#include "support/library.h"
#include "support/reference.h"
#include "support/testing.h"

/* The library's distance is the reference's, in every metric. */
void assert_as_reference(const test_shape *shape);

/* Two lengths on this shape are equal but for rounding. */
void assert_same_length(const test_shape *shape, double actual, double expected);

/* A point that the library reported is the one at that position. */
void assert_point_at(const test_shape *shape, leash_point point, double position);

/* The length of a line that the library made. */
double line_length(const leash_line *line, leash_metric metric);

#endif
