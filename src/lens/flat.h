/* A lens without a polygon: the curves run together, or on one line, or within rounding of that.
 * Its leashes are straight, and both walkers cover the same share of their sides at a time. */
#ifndef LSH_FLAT_H
#define LSH_FLAT_H

#include "lens/chain.h"

/* The straight link between two positions in the sides' own numbers. */
leash_link lsh_straight_link(const lsh_side sides[2], leash_metric metric, double red, double blue);

/* Start it with lsh_flat_walk_of. */
typedef struct lsh_flat_walk {
    const lsh_side *sides;
    double lengths[2];
    double gone[2]; /* up to the vertices that were passed last */
    size_t vertices[2];
    double positions[2];
} lsh_flat_walk;

lsh_flat_walk lsh_flat_walk_of(const lsh_side sides[2]);

/* Moves on until one walker is at his next vertex. False if both were at their ends. */
bool lsh_flat_step(lsh_flat_walk *walk);

static inline leash_link lsh_flat_link(const lsh_flat_walk *walk, leash_metric metric) {
    return lsh_straight_link(walk->sides, metric, walk->positions[0], walk->positions[1]);
}

double lsh_side_length(const lsh_side *side, leash_metric metric);

#endif
