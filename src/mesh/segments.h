/* The rings' edges as one list, in an order that depends on nothing but their coordinates: each
 * ring from its least vertex with the water on the left, and nearby rings together.
 *
 * The plane is cut across its longer side into *zones* with about equally many segments, for
 * threads to fill. Their number depends on the segments alone. */
#ifndef LSH_SEGMENTS_H
#define LSH_SEGMENTS_H

#include "mesh/mesh.h"

/* More zones leave more along their borders. A zone is made of equal bins. */
enum { LSH_MOST_ZONES = 16, LSH_ZONE_BINS = 1024, LSH_KEYS_PER_ROUND = LSH_MOST_ZONES + 1 };

typedef struct lsh_segment {
    leash_point from;
    uint32_t next;   /* the segment that begins where this one ends */
    uint32_t edge;   /* its number among the given rings' edges */
    uint32_t vertex; /* the mesh's vertex at `from`; LSH_NONE until there is one */
    uint8_t zone;    /* that of `from` */
    bool inserted;
} lsh_segment;

typedef struct lsh_segments {
    lsh_segment *items;
    uint32_t count;
    leash_point low; /* their bounding box */
    leash_point high;
    uint32_t zones;
    uint8_t bins[LSH_ZONE_BINS]; /* the zone of each, if there is more than one */
} lsh_segments;

/* The caller releases `segments->items`, even after a failure. */
leash_status lsh_list_segments(const lsh_context *context, const lsh_ring *rings, size_t ring_count,
                               lsh_segments *segments);

uint8_t lsh_zone_of(const lsh_segments *segments, leash_point point);

/* Fills in a record (base/sort.h) for each segment, sorted into the order of insertion. Its key is
 * LSH_KEYS_PER_ROUND times its round, plus its zone, or plus `zones` if it is for no single one. */
leash_status lsh_order_segments(const lsh_context *context, const lsh_segments *segments,
                                uint64_t *order);

#endif
