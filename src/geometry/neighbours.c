/* Both checks climb two chains in step, always taking the lower of the next two vertices. */
#include "geometry/neighbours.h"

/* One chain's current edge. */
typedef struct climber {
    const lsh_chain *chain;
    uint32_t vertex;
    leash_point low;
    leash_point high;
} climber;

static inline climber start_at(const lsh_ring *ring, const lsh_chain *chain, uint32_t vertex) {
    const uint32_t lower = chain->forward ? lsh_ring_previous(ring, vertex) : vertex + 1;
    return (climber){chain, vertex, ring->points[lower], ring->points[vertex]};
}

/* False at the top. */
static inline bool climb(const lsh_ring *ring, climber *climbing) {
    if (climbing->vertex == climbing->chain->top) {
        return false;
    }
    climbing->vertex = lsh_chain_next(ring, climbing->chain, climbing->vertex);
    climbing->low = climbing->high;
    climbing->high = ring->points[climbing->vertex];
    return true;
}

bool lsh_neighbours_apart(const lsh_ring *ring, leash_point up, const lsh_chain *left,
                          const lsh_chain *right, leash_point level) {
    climber sides[2] = {start_at(ring, left, left->checked[LSH_LEFT]),
                        start_at(ring, right, left->checked[LSH_RIGHT])};
    while (sides[LSH_LEFT].vertex != sides[LSH_RIGHT].vertex) {
        const int side = lsh_below(up, sides[LSH_RIGHT].high, sides[LSH_LEFT].high);
        const leash_point vertex = sides[side].high;
        if (lsh_below(up, level, vertex)) {
            break;
        }
        if (lsh_orientation(sides[!side].low, sides[!side].high, vertex) != 1 - 2 * side) {
            return false;
        }
        if (!climb(ring, &sides[side])) {
            break;
        }
    }
    return true;
}

static bool chains_meet(const lsh_ring *ring, leash_point up, const lsh_chain *left,
                        const lsh_chain *right, lsh_crossing *crossing) {
    climber sides[2] = {start_at(ring, left, left->checked[LSH_LEFT]),
                        start_at(ring, right, left->checked[LSH_RIGHT])};
    do {
        if (lsh_edges_meet(ring, lsh_chain_edge(ring, left, sides[LSH_LEFT].vertex),
                           lsh_chain_edge(ring, right, sides[LSH_RIGHT].vertex), crossing)) {
            return true;
        }
    } while (climb(ring, &sides[lsh_below(up, sides[LSH_RIGHT].high, sides[LSH_LEFT].high)]));
    return false;
}

bool lsh_neighbours_meet(const lsh_ring *ring, leash_point up, const lsh_status *status,
                         lsh_crossing *crossing) {
    const lsh_chain *chains = status->chains;
    const lsh_chain *left = &chains[chains[0].neighbours[LSH_RIGHT]];
    for (; left->neighbours[LSH_RIGHT]; left = &chains[left->neighbours[LSH_RIGHT]]) {
        if (chains_meet(ring, up, left, &chains[left->neighbours[LSH_RIGHT]], crossing)) {
            return true;
        }
    }
    return false;
}
