/* The matching's leashes as anchors for a channel's sections. They never cross, and none is longer
 * than the distance, so they always will do; but they cost a matching. */
#ifndef LSH_LEASHES_H
#define LSH_LEASHES_H

#include "channel/channel.h"

/* The pair's Fréchet distance. */
leash_status lsh_channel_distance(const lsh_context *context, const lsh_channel *channel,
                                  double *distance);

/* The `data` of a cutter whose anchor is lsh_leash_anchor. The cutter's owner releases `path`. */
typedef struct lsh_leash_finder {
    const lsh_channel *channel;
    lsh_cursor *cursor;
    lsh_points path;
} lsh_leash_finder;

/* The leash that passes through a station. */
leash_status lsh_leash_anchor(const lsh_cutter *cutter, const lsh_station *station,
                              lsh_section *anchor);

#endif
