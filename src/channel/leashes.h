/* The matching's leashes as anchors for a channel's sections. They never cross, and none is longer
 * than the distance, so they always will do; but they cost a matching. */
#ifndef LSH_LEASHES_H
#define LSH_LEASHES_H

#include "channel/channel.h"

/* The `data` of a channel's cutter. */
typedef struct lsh_leash_finder {
    const lsh_channel *channel;
    lsh_cursor *cursor;
    lsh_points path;
} lsh_leash_finder;

/* Makes the cutter that is bounded by the distance, and has the leashes for anchors. The finder
 * must be closed even after a failure. Closing passes on a status, or gives a failure of its own.
 */
leash_status lsh_open_cutter(const lsh_context *context, const lsh_channel *channel,
                             lsh_leash_finder *finder, lsh_cutter *cutter);
leash_status lsh_close_finder(const lsh_context *context, lsh_leash_finder *finder,
                              leash_status status);

/* The leash that passes through a station. `bounds` is NULL, or two sections in order, between
 * whose ends the walkers are held. */
leash_status lsh_leash_between(const lsh_cutter *cutter, const lsh_section *bounds,
                               const lsh_station *station, lsh_section *leash);

#endif
