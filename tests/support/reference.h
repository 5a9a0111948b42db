/* The quadratic reference: funnels in an ear-clipped triangulation, then Alt and Godau's free-space
 * diagram with bisection. It shares nothing with the library, and trusts its input: a simple ring,
 * which may be closed, repeat points or touch itself in vertices from the land side, and positions
 * on it. Its predicates are exact, and its lengths are good to about 1e-13 of the distance plus the
 * longest edge. */
#ifndef REFERENCE_H
#define REFERENCE_H

#include "support/shapes.h"

typedef struct reference_polygon reference_polygon;

reference_polygon *reference_create(const leash_point *ring, size_t count);
void reference_destroy(reference_polygon *polygon);

/* The distance inside the polygon between two positions. */
double reference_between(const reference_polygon *polygon, double from, double to,
                         leash_metric metric);

/* The Fréchet distance; the spans are as for leash_pair_create, and may also overlap. */
double reference_frechet(const reference_polygon *polygon, leash_span red, leash_span blue,
                         leash_metric metric);

/* Whether that distance is within `tolerance` of `claim`: two decisions in place of fifty. */
bool reference_confirms(const reference_polygon *polygon, leash_span red, leash_span blue,
                        leash_metric metric, double claim, double tolerance);

/* reference_frechet on a shape's own ring and spans. */
double reference_distance(const test_shape *shape, leash_metric metric);

#endif
