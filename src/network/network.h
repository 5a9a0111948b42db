/* Every branch of a polygon, with or without islands. docs/networks.md gives the method. */
#ifndef LSH_NETWORK_H
#define LSH_NETWORK_H

#include "network/branch.h"

typedef struct lsh_network_source {
    const lsh_ring *rings; /* the outer shore, and the islands that count */
    size_t ring_count;
    const lsh_mesh *mesh;       /* of those rings, unrefined */
    const lsh_mesh *outer_mesh; /* of the first alone */
    uint32_t infield; /* the ring that the main channel goes round, or 0 if it has two ends */
    double min_length;
    const lsh_ring *ignored; /* the islands that don't count */
    size_t ignored_count;
} lsh_network_source;

typedef struct lsh_network {
    lsh_skeleton skeleton; /* of which only the mesh is left */
    uint8_t *gates;
    lsh_branch *branches;
    size_t count;
    uint32_t *order; /* the branches, by their first nodes and then their last */
} lsh_network;

/* Behind lsh_network_init: numbers the nodes by their coordinates, and orders the branches. */
leash_status lsh_number_nodes(const lsh_context *context, lsh_network *network);

/* The network must stay where it is, and be released even after a failure. */
leash_status lsh_network_init(const lsh_context *context, const lsh_network_source *source,
                              lsh_network *network);
void lsh_network_release(const lsh_context *context, lsh_network *network);

#endif
