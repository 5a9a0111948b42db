/* The sweep line: the monotone chains that it meets, from left to right, as an AVL
 * tree with a list through it. Chains are numbered from 1; number 0 is a sentinel that stands for
 * "none" and joins the list's two ends. */
#ifndef LSH_SWEEP_LINE_H
#define LSH_SWEEP_LINE_H

#include <stdint.h>

#include "geoleash.h"

enum { LSH_LEFT, LSH_RIGHT };

/* A stretch of the ring from a lowest extremum up to the next highest one. What a search reads
 * comes first. */
typedef struct lsh_chain {
    leash_point low; /* the edge that the sweep line met when the chain was last looked at */
    leash_point high;
    uint32_t children[2];
    uint32_t vertex; /* the number of `high` */
    bool forward;    /* whether the ring's order runs up the chain */
    uint8_t levels;  /* of its subtree */
    uint32_t parent;
    uint32_t neighbours[2];
    uint32_t top; /* its last vertex */
    /* `vertex` here and in the right neighbour, when the two were last apart. */
    uint32_t checked[2];
} lsh_chain;

typedef struct lsh_sweep_line {
    lsh_chain *chains; /* chains[0] is cleared, and there is room for all that are active at once */
    uint32_t root;
    uint32_t used;
    uint32_t vacant; /* removed chains, linked by `parent` */
} lsh_sweep_line;

/* Makes a chain just right of `left`, which is 0 for the far left. Only its links are set. */
uint32_t lsh_sweep_line_insert(lsh_sweep_line *line, uint32_t left);

void lsh_sweep_line_remove(lsh_sweep_line *line, uint32_t chain);

#endif
