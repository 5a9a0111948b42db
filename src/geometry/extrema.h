/* The events of a sweep: a ring's extrema along an axis, and their order by height. */
#ifndef LSH_EXTREMA_H
#define LSH_EXTREMA_H

#include "geometry/sweep.h"

/* Fills in `extrema` and `extremum_count`, all but `convex`. Lowest and highest ones alternate. */
leash_status lsh_find_extrema(const lsh_context *context, const lsh_ring *ring, leash_point up,
                              lsh_chords *chords);

/* Fills `events` with a record (base/sort.h) for each extremum, from the lowest to the highest.
 * If the ring `may_touch` itself, those in one point are ordered by where their water is. */
leash_status lsh_order_extrema(const lsh_context *context, const lsh_ring *ring, leash_point up,
                               const lsh_chords *chords, bool may_touch, uint64_t *events);

#endif
