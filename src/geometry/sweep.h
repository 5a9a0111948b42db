/* The plane sweep along one axis. It finds the chord through every reflex extremum of a ring, and
 * can check on the way that the ring is simple. O(k + r log r) for k vertices and r extrema. */
#ifndef LSH_SWEEP_H
#define LSH_SWEEP_H

#include "geometry/axis.h"
#include "geometry/crossing.h"

/* The level segment through a reflex extremum, inside the polygon, and the edges where it ends. */
typedef struct lsh_chord {
    uint32_t vertex;
    uint32_t left_edge;
    uint32_t right_edge;
} lsh_chord;

/* A vertex that is below both its neighbours, or above both. */
typedef struct lsh_extremum {
    uint32_t vertex;
    bool lowest;
    bool convex;
} lsh_extremum;

typedef struct lsh_chords {
    lsh_chord *items; /* from the lowest to the highest */
    uint32_t count;
    lsh_extremum *extrema; /* in ring order */
    uint32_t extremum_count;
} lsh_chords;

/* With a `crossing` to fill in, the ring is checked, and LEASH_NOT_SIMPLE is left to the caller to
 * describe. With NULL it is trusted to be *weakly* simple: it may touch itself from the land side,
 * in points and along slits. If it isn't even that, the sweep fails or its chords mean nothing. */
leash_status lsh_sweep(const lsh_context *context, const lsh_ring *ring, lsh_axis axis,
                       lsh_chords *chords, lsh_crossing *crossing);

void lsh_chords_release(const lsh_context *context, lsh_chords *chords);

#endif
