/* A run is a stretch of whole edges on which the walker keeps doing one thing in each tree of
 * chords. His place at any vertex of it follows from his place at its start, so the vertices don't
 * wait for each other. Most edges lie in runs. */
#ifndef LSH_RUNS_H
#define LSH_RUNS_H

#include "metric/knot.h"
#include "metric/reversals.h"

/* The walker in one tree. */
typedef struct lsh_tree_walker {
    leash_point up;
    const lsh_reversal *next; /* the first reversal that isn't on an edge behind him */
    lsh_dd along;
    lsh_dd off;
} lsh_tree_walker;

static inline lsh_knot lsh_knot_of(const lsh_tree_walker trees[2]) {
    return (lsh_knot){trees[1].along, trees[0].along, trees[0].off.high + trees[1].off.high};
}

typedef struct lsh_edge_run {
    const leash_point *start;
    int direction;  /* in which its vertices follow in memory */
    uint32_t edges; /* none has a reversal inside, or between it and the next */
    uint32_t spare; /* more follow in memory, with room for their knots */
} lsh_edge_run;

/* Takes the walker over the first of the edges that make a run, and returns how many those are.
 * Each leaves a knot, unless `knots` is NULL. `next` is not moved. */
uint32_t lsh_take_run(lsh_tree_walker trees[2], const lsh_edge_run *run, lsh_knot *knots);

#endif
