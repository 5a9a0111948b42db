/* Lines through a strip. Leaving out points keeps a line simple and inside, as long as each that
 * stays is in sight of the next: it still crosses the same rungs in the same order. */
#ifndef LSH_BEADS_H
#define LSH_BEADS_H

#include "channel/disc.h"

typedef struct lsh_bead {
    lsh_waypoint at;
    double slack; /* how far off a line may pass that leaves it out */
} lsh_bead;

typedef LSH_ARRAY(lsh_bead) lsh_beads;

/* Leaves out the beads that aren't needed, keeping the first and the last. Returns the new count.
 */
size_t lsh_thin_beads(const lsh_strip *strip, lsh_bead *beads, size_t count);

/* The line through the discs' centres, from the middle of the first rung to that of the last. Takes
 * empty beads, whose items must be released even after a failure. */
leash_status lsh_string_beads(const lsh_context *context, const lsh_strip *strip,
                              const lsh_discs *discs, lsh_beads *beads);

double lsh_beads_length(const lsh_beads *beads);

/* A walk along a line of at least two beads. Start it with only `strip` and `beads` set. */
typedef struct lsh_odometer {
    const lsh_strip *strip;
    const lsh_beads *beads;
    size_t passed;   /* the last bead that was passed, ... */
    double station;  /* ... and its station */
    size_t triangle; /* of the last point that was asked for */
} lsh_odometer;

/* The point at a station, which is no less than the last. */
lsh_waypoint lsh_walk_to(lsh_odometer *odometer, double station);

#endif
