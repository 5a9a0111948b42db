/* The rings' edges as one list, in an order that depends on nothing but their coordinates: each
 * ring from its least vertex with the water on the left, and nearby rings together. */
#ifndef LSH_SEGMENTS_H
#define LSH_SEGMENTS_H

#include "mesh/mesh.h"

typedef struct lsh_segment {
    leash_point from;
    uint32_t next;   /* the segment that begins where this one ends */
    uint32_t edge;   /* its number among the given rings' edges */
    uint32_t vertex; /* the mesh's vertex at `from`; LSH_NONE until there is one */
} lsh_segment;

typedef struct lsh_segments {
    lsh_segment *items;
    uint32_t count;
    leash_point low; /* their bounding box */
    leash_point high;
} lsh_segments;

/* The caller releases `segments->items`, even after a failure. */
leash_status lsh_list_segments(const lsh_context *context, const lsh_ring *rings, size_t ring_count,
                               lsh_segments *segments);

/* Fills in a record (base/sort.h) for each segment, sorted into the order of insertion. */
leash_status lsh_order_segments(const lsh_context *context, const lsh_segments *segments,
                                uint64_t *order);

#endif
