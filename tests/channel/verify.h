/* What must hold of every centreline and every set of sections, as GEOS sees it: exactly, with no
 * tolerance. Each check returns the first fault that it finds, or NULL. */
#ifndef VERIFY_H
#define VERIFY_H

#include "support/shapes.h"

/* Calls that must succeed. */
leash_line *must_centerline(const leash_pair *pair, double spacing);
leash_sections *must_sections(const leash_pair *pair, double spacing, size_t count);

/* Sets the spans to those of leash_polygon_banks. */
void take_own_banks(test_shape *shape);

double path_length(const leash_point *points, size_t count);
double line_length(const leash_line *line);
double distance_to_path(leash_point point, const leash_point *points, size_t count);

/* Checks the centreline, a resampling of it, and `count` sections. */
const char *channel_fault(const test_shape *shape, leash_metric metric, size_t count);

#endif
