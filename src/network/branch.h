/* One edge of a network: a reach, with the lines from its two portals to their nodes. */
#ifndef LSH_BRANCH_H
#define LSH_BRANCH_H

#include "channel/ends.h"
#include "channel/sections.h"
#include "network/graph.h"

typedef struct lsh_branch {
    lsh_reach reach; /* without portals if it is no more than one between two junctions */
    uint32_t run;    /* LSH_NONE for the only branch of water with no fork and no island */
    uint32_t
        junctions[2]; /* at its start, which has the lesser coordinates, and its end; or LSH_NONE */
    uint32_t sides[2]; /* a vertex of each bank */
    bool spanned[2];   /* the span at that end is fit to be a section */
    double lead;       /* the length of line before the reach's own */
    lsh_points line;
    leash_measures measures;
    /* The network fills in these, and the area and the islands. */
    uint32_t nodes[2];
    bool main;
} lsh_branch;

/* Each takes a cleared branch with its reach's mesh and gates set (and, for the first, its run),
 * which must be released even after a failure. */
leash_status lsh_branch_of_run(const lsh_context *context, const lsh_skeleton *skeleton,
                               const lsh_graph *graph, lsh_branch *branch);
leash_status lsh_branch_between(const lsh_context *context, const lsh_end ends[2],
                                lsh_branch *branch);
void lsh_branch_release(const lsh_context *context, lsh_branch *branch);

/* Fills a cleared list with a branch's sections, traced. A station inside a junction has none. Each
 * site's edge is counted through the mesh's rings, and its fraction is left to the caller. */
leash_status lsh_cut_branch(const lsh_context *context, const lsh_branch *branch, lsh_spread spread,
                            lsh_section_list *list);

#endif
