/* A lens without a polygon: the curves run together, or on one line, or within rounding of that.
 * Its leashes are straight, and both walkers cover the same share of their sides at a time. */
#ifndef LSH_FLAT_H
#define LSH_FLAT_H

#include "lens/chain.h"

/* The straight tie between two places in the sides' own numbers. */
lsh_tie lsh_straight_tie(const lsh_side sides[2], leash_metric metric, double red, double blue);

/* Start it with lsh_flat_walk_of. */
typedef struct lsh_flat_walk {
    const lsh_side *sides;
    double lengths[2];
    double gone[2]; /* up to the vertices that were passed last */
    size_t vertices[2];
    double places[2];
} lsh_flat_walk;

lsh_flat_walk lsh_flat_walk_of(const lsh_side sides[2]);

/* Moves on until one walker is at his next vertex. False if both were at their ends. */
bool lsh_flat_step(lsh_flat_walk *walk);

static inline lsh_tie lsh_flat_tie(const lsh_flat_walk *walk, leash_metric metric) {
    return lsh_straight_tie(walk->sides, metric, walk->places[0], walk->places[1]);
}

/* The longest tie of that walk. */
lsh_tie lsh_flat_distance(const lsh_side sides[2], leash_metric metric);

double lsh_side_length(const lsh_side *side, leash_metric metric);

#endif
