/* The water that a pair's leash sweeps, as one reach. docs/sections.md gives the method.
 *
 * It is bounded by the two curves, and by the leashes between their starts and between their ends.
 * So some leash of the matching passes through each point of it. */
#ifndef LSH_CHANNEL_H
#define LSH_CHANNEL_H

#include "base/atomic.h"
#include "channel/paths.h"
#include "metric/metric.h"

/* What a channel is made of. All of it must outlive the channel. */
typedef struct lsh_channel_source {
    const lsh_ring *ring;
    const lsh_geodesic *geodesic;
    const lsh_metric *metric;
    const lsh_mesh *mesh; /* the simple ring's, unrefined, if lsh_border_is_ring; or NULL */
    const lsh_open_edges *open;
    bool closed; /* the two end leashes are the two sides of one slit */
} lsh_channel_source;

typedef struct lsh_channel {
    lsh_channel_source source;
    lsh_mesh mesh;   /* its edges are red's, the end leash's, blue's and the start leash's */
    lsh_reach reach; /* without portals if the leash sweeps no water */
    /* Found on first use, without a lock: of two threads that race, one throws its copy away. */
    lsh_atomic_pointer distance; /* a double */
    lsh_atomic_pointer matching; /* lsh_motion */
} lsh_channel;

/* The channel must stay where it is, and be released even after a failure. */
leash_status lsh_channel_init(const lsh_context *context, lsh_channel_source source,
                              lsh_channel *channel);
void lsh_channel_release(const lsh_context *context, lsh_channel *channel);

/* The water of the piece that the centreline is in. */
double lsh_channel_area(const lsh_channel *channel);

/* Red runs with the ring, so it is the right bank if the water is on the ring's left. */
static inline lsh_hand lsh_hand_of(const lsh_channel *channel, lsh_color color) {
    return (color == LSH_RED) == (channel->source.ring->orientation > 0) ? LSH_RIGHT_HAND
                                                                         : LSH_LEFT_HAND;
}

#endif
