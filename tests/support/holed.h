/* Polygons with holes, as leash_polygon_from_rings takes them, and what must hold for their pairs.
 */
#ifndef HOLED_H
#define HOLED_H

#include "support/geos.h"
#include "support/library.h"

typedef struct holed_shape {
    leash_point *points;
    size_t *counts;
    size_t rings;
    size_t count; /* of all points */
} holed_shape;

/* Start a shape at {0}. */
void holed_add(holed_shape *shape, const leash_point *ring, size_t count);
void holed_free(holed_shape *shape);
void holed_print(const holed_shape *shape);

/* From the numbers in a text such as "0 0, 9 0, 0 9 | 1 1, 2 1, 1 2". */
holed_shape holed_parse(const char *text);

/* A ring by itself, with no spans. It shares the shape's points. */
test_shape holed_ring(const holed_shape *shape, size_t ring);

/* Each ring must have three points. */
GEOSGeometry *holed_geometry(const holed_shape *shape);
bool holed_is_valid(const holed_shape *shape);

/* A valid polygon of open, simple rings. Most come from grids so small that holes touch each other
 * and the shore; some are then moved off the grid, so that they all but touch. */
holed_shape holed_random(generator *random);

/* Adds a hole of three or four points from a grid over the shape, whether it fits or not. */
void holed_add_random(holed_shape *shape, generator *random);

/* The same water with the holes in another order, and each ring from another vertex, perhaps
 * backward, closed or with a repeated point. */
holed_shape holed_renumbered(const holed_shape *shape, generator *random);

/* The same water with each hole that has a vertex on an earlier ring made part of that ring. */
holed_shape holed_spliced(const holed_shape *shape);

/* A river of `rows` rows of `columns` small islands, between two banks of one edge each. */
holed_shape holed_braid(size_t columns, size_t rows, uint64_t seed);

/* These stop the program if the library fails. */
leash_polygon *holed_polygon(const holed_shape *shape, const leash_options *options);
leash_pair *holed_pair(const holed_shape *shape, leash_span red, leash_span blue,
                       const leash_options *options);

/* Holds a pair with bridges, or on a track, against the reference on the ring that was cut open,
 * and that ring against the shape. Prints the shape and stops the program if it fails. */
void holed_verify(const holed_shape *shape, const leash_pair *pair, generator *random);

#endif
