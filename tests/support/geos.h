/* GEOS geometries from arrays of points. Destroy them with GEOSGeom_destroy. These use GEOS's
 * global context, which the first of them starts, so keep to one thread. */
#ifndef GEOS_H
#define GEOS_H

#include <geos_c.h>

#include "support/shapes.h"

/* A line string, or a point if `count` is 1. */
GEOSGeometry *geos_line(const leash_point *points, size_t count);

/* One of a shape's curves, likewise. */
GEOSGeometry *geos_curve(const test_shape *shape, leash_part color);

/* The ring may be open or closed, and has at least three points. */
GEOSGeometry *geos_polygon(const leash_point *ring, size_t count);

/* GEOSisValid on that polygon. */
bool geos_ring_is_valid(const leash_point *ring, size_t count);

#endif
