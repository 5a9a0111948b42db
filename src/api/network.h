/* The public network, as its charts see it. */
#ifndef LSH_API_NETWORK_H
#define LSH_API_NETWORK_H

#include "network/chart.h"

struct leash_network {
    lsh_context owner;
    lsh_atomic_size references; /* the caller's, and one for each chart */
    leash_polygon *polygon;
    lsh_network inner;
    leash_reach *reaches;
};

/* Gives back a reference. It may be given NULL. */
void lsh_let_go_of_network(leash_network *network);

leash_status lsh_check_reach(const lsh_context *context, const leash_network *network,
                             size_t reach);

/* The caller's list of sections, for a checked reach and spread. */
leash_status lsh_publish_reach(const lsh_context *context, const leash_network *network,
                               size_t reach, lsh_spread spread, leash_sections **sections);

#endif
