/* Coordinates and segments on a network, in each branch's own stations and direction. */
#ifndef LSH_NETWORK_CHART_H
#define LSH_NETWORK_CHART_H

#include "channel/coordinates.h"
#include "channel/segments.h"
#include "network/network.h"

/* `wet` is from lsh_nearest_water, in the strokes' pieces. Reaches go by the network's order. */
leash_status lsh_locate_in_network(lsh_surveyor *surveyor, const lsh_network *network, lsh_ray wet,
                                   leash_point point, leash_location *location);
leash_status lsh_point_in_network(lsh_surveyor *surveyor, const lsh_network *network,
                                  const leash_location *location, leash_point *point);

leash_status lsh_network_segments(const lsh_context *context, const lsh_network *network,
                                  size_t number, lsh_spread spread, lsh_segment_sink sink);

#endif
