/* Both checks go up two chains in step, always taking the lower of the next two vertices. */
#include "geometry/neighbours.h"

/* In vertices. Even across a narrow bend, so many mostly have a plumb line between them. */
enum { LEAP = 16 };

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

/* How far a chain gets one way, from an edge up to a vertex. Rounding keeps order, as with heights.
 */
static inline double farthest(const lsh_ring *ring, const chain_edge *from, uint32_t to,
                              leash_point way) {
    const leash_point *first = from->chain->forward ? from->low : &ring->points[to];
    const uint32_t count = 2 + (from->chain->forward ? to - from->vertex : from->vertex - to);
    double most = -INFINITY;
    for (uint32_t i = 0; i < count; i++) {
        most = lsh_greater(most, lsh_rounded_height(way, first[i]));
    }
    return most;
}

/* Whether a plumb line parts the chains, from their edges up to two vertices. */
static inline bool far_apart(const lsh_ring *ring, leash_point up, const chain_edge *west,
                             const chain_edge *east, const uint32_t ends[2]) {
    return farthest(ring, west, ends[LSH_LEFT], (leash_point){up.y, -up.x}) <
           -farthest(ring, east, ends[LSH_RIGHT], (leash_point){-up.y, up.x});
}

/* The edges from this one to the sweep line; negative if the ring starts in between. */
static inline int32_t edges_left(const chain_edge *own) {
    const int32_t ahead = (int32_t)own->chain->vertex - (int32_t)own->vertex;
    if (own->chain->forward) {
        return own->vertex == 0 ? -1 : ahead;
    }
    return -ahead;
}

static inline uint32_t vertex_above(const chain_edge *own, int32_t edges) {
    return own->vertex + (uint32_t)(own->chain->forward ? edges : -edges);
}

/* Moves both edges up some way, if a plumb line shows that the chains are apart there. */
static inline bool leap(const lsh_ring *ring, leash_point up, chain_edge *west, chain_edge *east) {
    const chain_edge *sides[2] = {west, east};
    int32_t edges[2];
    leash_point tops[2];
    for (int side = 0; side < 2; side++) {
        edges[side] = edges_left(sides[side]) < LEAP ? edges_left(sides[side]) : LEAP;
        if (edges[side] < LEAP / 8) {
            return false;
        }
        tops[side] = ring->points[vertex_above(sides[side], edges[side])];
    }
    const int higher = lsh_below(up, tops[LSH_LEFT], tops[LSH_RIGHT]) ? LSH_RIGHT : LSH_LEFT;
    while (edges[higher] > 0 &&
           lsh_below(up, tops[!higher],
                     ring->points[vertex_above(sides[higher], edges[higher] - 1)])) {
        edges[higher]--;
    }
    const uint32_t ends[2] = {vertex_above(west, edges[LSH_LEFT]),
                              vertex_above(east, edges[LSH_RIGHT])};
    if (!far_apart(ring, up, west, east, ends)) {
        return false;
    }
    *west = start_at(ring, up, west->chain, ends[LSH_LEFT]);
    *east = start_at(ring, up, east->chain, ends[LSH_RIGHT]);
    return true;
}

/* Most neighbours are far apart all the way. In the merge the two cases are spelt out, so that both
 * edges stay in registers. */
bool lsh_neighbours_apart(const lsh_ring *ring, leash_point up, const lsh_chain *left,
                          const lsh_chain *right, leash_point level) {
    const lsh_altitude end = lsh_altitude_of(up, &level);
    chain_edge west = start_at(ring, up, left, left->checked[LSH_LEFT]);
    chain_edge east = start_at(ring, up, right, left->checked[LSH_RIGHT]);
    if (left->top != right->top && west.low != east.low &&
        (edges_left(&west) | edges_left(&east)) >= 0 &&
        far_apart(ring, up, &west, &east, (uint32_t[2]){left->vertex, right->vertex})) {
        return true;
    }
    bool more = true;
    for (uint32_t step = 1; more && west.vertex != east.vertex; step++) {
        while (step % (LEAP / 2) == LEAP / 4 && leap(ring, up, &west, &east)) {
        }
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
