/* What a skeleton keeps, as a graph: its *forks*, which are the triangles with three ways on, and
 * the *runs* of portals between them. Forks that lie close together are one *junction*, with one
 * node. */
#ifndef LSH_GRAPH_H
#define LSH_GRAPH_H

#include "channel/skeleton.h"
#include "channel/strip.h"

typedef struct lsh_fork_run {
    uint32_t first; /* its portals among the graph's, from here up to `last` */
    uint32_t last;
    uint32_t forks[2]; /* at its start and its end; LSH_NONE at a dead end, and round a bare loop */
    uint32_t ceded[2]; /* the portals at each end that its junction has taken over */
    bool inner;        /* it lies inside a junction */
} lsh_fork_run;

/* One end of a run. */
typedef struct lsh_exit {
    uint32_t run;
    int end;
} lsh_exit;

/* More would be a square or a delta, which is better drawn as several junctions. */
enum { LSH_MOST_EXITS = 6 };

typedef struct lsh_fork {
    uint32_t triangle;
    uint32_t junction; /* the fork that stands for its junction; only that one has the rest */
    int exit_count;
    lsh_exit exits[LSH_MOST_EXITS];
    leash_point node;
} lsh_fork;

typedef struct lsh_graph {
    LSH_ARRAY(lsh_portal) portals;
    LSH_ARRAY(lsh_fork_run) runs; /* a dead end's starts at its fork */
    LSH_ARRAY(lsh_fork) forks;
} lsh_graph;

/* Fills in a cleared graph, with each fork as a junction that has no node yet. Water with no fork
 * and no island gives no run. The graph must be released even after a failure. */
leash_status lsh_graph_init(const lsh_context *context, const lsh_skeleton *skeleton,
                            lsh_graph *graph);
void lsh_graph_release(const lsh_context *context, lsh_graph *graph);

/* Merges forks into junctions, and gives each a node that sees the middle of all its exits'
 * portals. `gates` are all open before, and are left shut at those portals. */
leash_status lsh_place_nodes(const lsh_context *context, const lsh_skeleton *skeleton,
                             uint8_t *gates, lsh_graph *graph);

static inline uint32_t lsh_junction_of(const lsh_graph *graph, uint32_t fork) {
    while (graph->forks.items[fork].junction != fork) {
        fork = graph->forks.items[fork].junction;
    }
    return fork;
}

#endif
