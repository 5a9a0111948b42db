/* A curve on a ring, as a sequence of legs. Its sites are *unrolled*: edge numbers count on past
 * the last edge, so that the order along the ring is the order of numbers. */
#ifndef LSH_CURVE_H
#define LSH_CURVE_H

#include "geometry/ring.h"

typedef struct lsh_curve {
    lsh_site low; /* its ends, in ring order */
    lsh_site high;
    bool forward; /* whether it starts at `low` */
} lsh_curve;

/* A curve's part of one edge, by the fractions where it comes and goes. */
typedef struct lsh_leg {
    uint32_t edge;
    double from;
    double to;
} lsh_leg;

static inline bool lsh_site_before(lsh_site a, lsh_site b) {
    return a.edge < b.edge || (a.edge == b.edge && a.fraction < b.fraction);
}

static inline bool lsh_same_site(lsh_site a, lsh_site b) {
    return a.edge == b.edge && a.fraction == b.fraction;
}

/* The ring's own number for an unrolled edge, which is at most a few laps on. */
static inline uint32_t lsh_roll_edge(const lsh_ring *ring, uint32_t edge) {
    while (edge >= ring->count) {
        edge -= ring->count;
    }
    return edge;
}

static inline lsh_site lsh_roll_site(const lsh_ring *ring, lsh_site site) {
    return (lsh_site){lsh_roll_edge(ring, site.edge), site.fraction};
}

/* The site at a fraction in [0, 1] of an edge. */
static inline lsh_site lsh_site_at(uint32_t edge, double fraction) {
    return fraction < 1 ? (lsh_site){edge, fraction} : (lsh_site){edge + 1, 0};
}

/* A single point is one leg of no length. */
static inline uint32_t lsh_curve_legs(const lsh_curve *curve) {
    const uint32_t edges = curve->high.edge - curve->low.edge;
    return curve->high.fraction > 0 || edges == 0 ? edges + 1 : edges;
}

static inline lsh_leg lsh_curve_leg(const lsh_curve *curve, uint32_t leg) {
    const uint32_t edge =
        curve->low.edge + (curve->forward ? leg : lsh_curve_legs(curve) - 1 - leg);
    const double low = edge == curve->low.edge ? curve->low.fraction : 0;
    const double high = edge == curve->high.edge ? curve->high.fraction : 1;
    return curve->forward ? (lsh_leg){edge, low, high} : (lsh_leg){edge, high, low};
}

#endif
