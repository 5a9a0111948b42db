/* The boundary as a tour of one axis's tree of chords. Depth in the tree changes as fast as height
 * does, so the tour is known once we know where depth turns round: at its reversals. */
#ifndef LSH_REVERSALS_H
#define LSH_REVERSALS_H

#include "geometry/sweep.h"

typedef struct lsh_reversal {
    lsh_dd progress; /* the height travelled from the start of its edge */
    uint32_t step;   /* its edge, counted from the root's; that edge ends the tour as well */
    bool leaf;       /* the deepest point nearby, else the shallowest: a fork */
} lsh_reversal;

/* In tour order, from a fork at the root to a fork at the root, between two guards whose step is
 * LSH_NO_STEP. */
typedef struct lsh_reversals {
    lsh_reversal *items;
    uint32_t count;
    leash_point up;
} lsh_reversals;

#define LSH_NO_STEP UINT32_MAX

/* The height gained between two points. */
static inline lsh_dd lsh_rise(leash_point up, leash_point from, leash_point to) {
    return up.x * up.y == 0
               ? lsh_exact_sum(lsh_rounded_height(up, to), -lsh_rounded_height(up, from))
               : lsh_dd_subtract(lsh_height(up, to), lsh_height(up, from));
}

/* The height travelled between two points. */
static inline lsh_dd lsh_travel(leash_point up, leash_point from, leash_point to) {
    const lsh_dd rise = lsh_rise(up, from, to);
    const double sign = copysign(1, rise.high);
    return (lsh_dd){sign * rise.high, sign * rise.low};
}

/* The height travelled to a fraction of an edge whose whole travel is known. */
static inline lsh_dd lsh_progress(lsh_dd travel, double fraction) {
    return fraction == 1 ? travel : (lsh_dd){fraction * travel.high, 0};
}

/* `reversals->up` says which axis the chords are of. Release `reversals->items` even after a
 * failure. */
leash_status lsh_find_reversals(const lsh_context *context, const lsh_ring *ring,
                                const lsh_chords *chords, lsh_site root, lsh_reversals *reversals);

#endif
