/* Exact geometry by GMP and brute force, sharing nothing with the library. */
#ifndef EXACT_H
#define EXACT_H

#include <stdio.h>

#include <gmp.h>

#include "geoleash.h"

/* The point `fraction` of the way from one point to another, which may be no pair of doubles. */
typedef struct exact_point {
    leash_point from;
    leash_point to;
    double fraction;
} exact_point;

static inline exact_point exact_vertex(leash_point point) {
    return (exact_point){point, point, 0};
}

static inline bool same_point(leash_point a, leash_point b) {
    return a.x == b.x && a.y == b.y;
}

/* Sets x and y, which are initialised, to the vector from a to b. */
void exact_vector(mpq_t x, mpq_t y, const exact_point *a, const exact_point *b);

/* Sets `area`, which is initialised, to twice the signed area of abc. */
void exact_rational_area(mpq_t area, const exact_point *a, const exact_point *b,
                         const exact_point *c);

/* That area with its exact sign, and a relative error under 2^-40. */
double exact_area(const exact_point *a, const exact_point *b, const exact_point *c);

/* 1 if c is left of the line from a to b, -1 if right of it, 0 if on it. */
int exact_turn(leash_point a, leash_point b, leash_point c);

/* Whether the closed segments ab and cd have a point in common. */
bool exact_segments_meet(leash_point a, leash_point b, leash_point c, leash_point d);

/* Whether two different edges of a ring without repeated points meet, other than at the one
 * vertex that neighbours share. */
bool exact_edges_clash(const leash_point *ring, size_t count, size_t first, size_t second);

/* Copies a ring without its repeated consecutive points and closing point; returns their number. */
size_t exact_distinct_points(const leash_point *ring, size_t count, leash_point *distinct);

/* Whether a ring, which may repeat points or be closed, bounds a simple polygon. Quadratic. */
bool exact_is_simple(const leash_point *ring, size_t count);

#endif
