/* The regions of an image that are finished: from their linked nodes to rings of points. */
#ifndef LSH_OUTLINES_H
#define LSH_OUTLINES_H

#include <stdint.h>

#include "base/line.h"

/* What lies outside an edge. */
typedef enum lsh_beyond { LSH_BACKGROUND, LSH_NO_DATA, LSH_FRAME } lsh_beyond;

/* A vertex of a ring that is being traced, in pixels. Nodes count from 1, and 0 is none. */
typedef struct lsh_node {
    leash_point point;
    uint32_t next;    /* along its ring */
    uint32_t sibling; /* in its region's list, or among the free nodes */
    uint32_t twin;    /* at a corner where two like pixels touch and aren't joined, the other's */
    uint8_t beyond;   /* the lsh_beyond of the edge that leaves it */
    bool marked;
} lsh_node;

/* Pixels that are known to be joined, with the nodes round them. */
typedef struct lsh_blob {
    uint64_t first_pixel; /* in the order of rows; the list begins at its outer corner */
    size_t pixels;
    size_t contacts;
    double value;
    uint32_t first;
    uint32_t last;
} lsh_blob;

typedef struct lsh_traced {
    leash_outline outline; /* its pointers are set last, since the arrays move */
    uint64_t first_pixel;
    size_t first_point;
    size_t first_ring;
} lsh_traced;

struct leash_outlines {
    lsh_context owner;
    LSH_ARRAY(lsh_traced) regions;
    lsh_points points;
    LSH_ARRAY(uint8_t) beyond; /* one for each point */
    LSH_ARRAY(size_t) counts;
    bool *open;
};

/* Appends a whole region, or with NULL for `outlines` only lets go of its twins. Its nodes are of
 * no use afterwards, but for their list. */
leash_status lsh_add_outline(const lsh_context *context, lsh_node *nodes, lsh_blob region,
                             leash_outlines *outlines);

/* Sorts them, moves them to their place, and settles which edges are open. */
leash_status lsh_finish_outlines(const lsh_context *context, const double *transform,
                                 bool no_data_is_open, leash_outlines *outlines);

void lsh_outlines_release(const lsh_context *context, leash_outlines *outlines);

#endif
