/* Both checks go up two chains in step, always taking the lower of the next two vertices. */
#include "geometry/neighbours.h"

/* One chain's current edge. */
typedef struct chain_edge {
    const lsh_chain *chain;
    uint32_t vertex;
    const leash_point *low;
    lsh_altitude high;
} chain_edge;

static inline chain_edge start_at(const lsh_ring *ring, leash_point up, const lsh_chain *chain,
                                  uint32_t vertex) {
    const uint32_t lower = chain->forward ? lsh_ring_previous(ring, vertex) : vertex + 1;
    return (chain_edge){chain, vertex, &ring->points[lower],
                        lsh_altitude_of(up, &ring->points[vertex])};
}

/* False at the top. */
static inline bool move_up(const lsh_ring *ring, leash_point up, chain_edge *own) {
    if (own->vertex == own->chain->top) {
        return false;
    }
    own->vertex = lsh_chain_next(ring, own->chain, own->vertex);
    own->low = own->high.point;
    own->high = lsh_altitude_of(up, &ring->points[own->vertex]);
    return true;
}

static inline int side_of(const chain_edge *own, const chain_edge *other) {
    return lsh_orientation(*other->low, *other->high.point, *own->high.point);
}

/* The two cases are spelt out, so that both edges stay in registers. */
bool lsh_neighbours_apart(const lsh_ring *ring, leash_point up, const lsh_chain *left,
                          const lsh_chain *right, leash_point level) {
    const lsh_altitude end = lsh_altitude_of(up, &level);
    chain_edge west = start_at(ring, up, left, left->checked[LSH_LEFT]);
    chain_edge east = start_at(ring, up, right, left->checked[LSH_RIGHT]);
    for (bool more = true; more && west.vertex != east.vertex;) {
        if (lsh_altitude_below(up, east.high, west.high)) {
            if (lsh_altitude_below(up, end, east.high)) {
                break;
            }
            if (side_of(&east, &west) >= 0) {
                return false;
            }
            more = move_up(ring, up, &east);
        } else {
            if (lsh_altitude_below(up, end, west.high)) {
                break;
            }
            if (side_of(&west, &east) <= 0) {
                return false;
            }
            more = move_up(ring, up, &west);
        }
    }
    return true;
}

static bool chains_meet(const lsh_ring *ring, leash_point up, const lsh_chain *left,
                        const lsh_chain *right, lsh_crossing *crossing) {
    chain_edge west = start_at(ring, up, left, left->checked[LSH_LEFT]);
    chain_edge east = start_at(ring, up, right, left->checked[LSH_RIGHT]);
    do {
        if (lsh_edges_meet(ring, lsh_chain_edge(ring, left, west.vertex),
                           lsh_chain_edge(ring, right, east.vertex), crossing)) {
            return true;
        }
    } while (move_up(ring, up, lsh_altitude_below(up, east.high, west.high) ? &east : &west));
    return false;
}

bool lsh_neighbours_meet(const lsh_ring *ring, leash_point up, const lsh_sweep_line *line,
                         lsh_crossing *crossing) {
    const lsh_chain *chains = line->chains;
    const lsh_chain *left = &chains[chains[0].neighbours[LSH_RIGHT]];
    for (; left->neighbours[LSH_RIGHT]; left = &chains[left->neighbours[LSH_RIGHT]]) {
        if (chains_meet(ring, up, left, &chains[left->neighbours[LSH_RIGHT]], crossing)) {
            return true;
        }
    }
    return false;
}
