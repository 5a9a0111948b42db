/* The *trunk* of water without islands: the way along its main channel, from stop to stop. */
#ifndef LSH_TRUNK_H
#define LSH_TRUNK_H

#include "channel/skeleton.h"

/* Fills in an empty way. It starts at the triangle `start`, unless that is LSH_NONE. What the
 * skeleton keeps afterwards is of no use. */
leash_status lsh_find_trunk(const lsh_context *context, lsh_skeleton *skeleton, uint32_t start,
                            lsh_indices *trunk);

#endif
