/* The plane sweep. It finds the chord through every reflex extremum of a ring, and can check on
 * the way that the ring is simple.
 *
 * Points are ordered by height along an axis, and equal heights by their place along the chord: for
 * LSH_AXIS_Y by (y, x). That is a sweep line tilted by an infinitesimal, so no edge is level and
 * no chord meets a second vertex. */
#ifndef LSH_SWEEP_H
#define LSH_SWEEP_H

#include "geometry/ring.h"

/* What height means. L1 needs the first two, L∞ the others. */
typedef enum lsh_axis {
    LSH_AXIS_Y,
    LSH_AXIS_X,
    LSH_AXIS_SUM,        /* x + y */
    LSH_AXIS_DIFFERENCE, /* y - x */
    LSH_AXIS_COUNT
} lsh_axis;

/* The level segment through a reflex extremum, inside the polygon, and the edges where it ends. */
typedef struct lsh_chord {
    uint32_t vertex;
    uint32_t left_edge;
    uint32_t right_edge;
} lsh_chord;

typedef struct lsh_chords {
    lsh_chord *items; /* from the lowest to the highest */
    uint32_t count;
} lsh_chords;

#endif
