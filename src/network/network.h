/* Every branch of a polygon, with or without islands. docs/networks.md gives the method. */
#ifndef LSH_NETWORK_H
#define LSH_NETWORK_H

#include "channel/sections.h"
#include "network/branch.h"

typedef struct lsh_network_request {
    double min_length;
    double min_island;
    lsh_ends_given ends; /* with no line */
} lsh_network_request;

typedef struct lsh_network {
    lsh_water water;
    lsh_strokes strokes;
    lsh_branches branches;
    uint32_t *order; /* the branches, by their first nodes and then their last */
} lsh_network;

/* The network must stay where it is, not outlive the polygon, and be released even after a failure.
 */
leash_status lsh_network_init(const lsh_context *context, const leash_polygon *polygon,
                              const lsh_network_request *request, lsh_network *network);
void lsh_network_release(const lsh_context *context, lsh_network *network);

/* The family of a branch that has a stroke, and a spread of its sections. Both are in the stroke's
 * terms. */
leash_status lsh_branch_family(const lsh_context *context, const lsh_network *network,
                               const lsh_branch *branch, const lsh_family **family);
leash_status lsh_branch_sections(const lsh_context *context, const lsh_network *network,
                                 const lsh_branch *branch, lsh_spread spread,
                                 lsh_section_list *list);

/* Fills a cleared list with a branch's sections, traced, in its own direction. Their sites count
 * through all the polygon's rings. */
leash_status lsh_network_sections(const lsh_context *context, const lsh_network *network,
                                  size_t number, lsh_spread spread, lsh_section_list *list);

/* ---- Behind lsh_network_init -------------------------------------------------------------- */

/* Numbers the nodes by their coordinates, and orders the branches. */
leash_status lsh_number_nodes(const lsh_context *context, lsh_network *network);

/* Sets each branch's `downstream` and `distance`, for water that flows from a node or to it. */
leash_status lsh_direct_flow(const lsh_context *context, const lsh_branches *branches,
                             uint32_t source, bool toward);

#endif
