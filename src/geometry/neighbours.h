/* The check for simplicity. The lowest place where a ring meets itself is between two chains that
 * are neighbours on the sweep line just below it, so it is enough to merge each two chains for as
 * long as they are neighbours. That is done in one go when they part, so each vertex is tested
 * twice. */
#ifndef LSH_NEIGHBOURS_H
#define LSH_NEIGHBOURS_H

#include "geometry/axis.h"
#include "geometry/crossing.h"
#include "geometry/sweep_line.h"

/* The vertex above `vertex` on a chain. */
static inline uint32_t lsh_chain_next(const lsh_ring *ring, const lsh_chain *chain,
                                      uint32_t vertex) {
    return chain->forward ? lsh_ring_next(ring, vertex) : lsh_ring_previous(ring, vertex);
}

/* The edge of a chain whose upper end is `vertex`. */
static inline uint32_t lsh_chain_edge(const lsh_ring *ring, const lsh_chain *chain,
                                      uint32_t vertex) {
    return chain->forward ? lsh_ring_previous(ring, vertex) : vertex;
}

/* Whether `left` has stayed strictly left of `right` at each of their vertices, from where they
 * became neighbours up to and including `level`. They may end in one vertex. The current edges of
 * both must be at that level. */
bool lsh_neighbours_apart(const lsh_ring *ring, leash_point up, const lsh_chain *left,
                          const lsh_chain *right, leash_point level);

/* Looks for two edges that meet, among all that is still unchecked between neighbours. It finds
 * them whenever the sweep has seen anything amiss: a crossing that went unnoticed for a while can
 * make chains look out of order that never meet. */
bool lsh_neighbours_meet(const lsh_ring *ring, leash_point up, const lsh_sweep_line *line,
                         lsh_crossing *crossing);

#endif
