/* How long and how wide a reach is. All of it is Euclidean. */
#ifndef LSH_MEASURES_H
#define LSH_MEASURES_H

#include "channel/stations.h"

/* Fills in the four widths of a stretch, and their two stations. */
leash_status lsh_measure_widths(const lsh_context *context, const lsh_reach *reach,
                                lsh_stretch stretch, leash_measures *measures);

/* Fills in all but the area and the islands. */
leash_status lsh_measure_reach(const lsh_context *context, const lsh_reach *reach,
                               leash_measures *measures);

#endif
