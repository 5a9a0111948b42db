/* Puts one segment into a triangulation of land and water alike: its two ends, and then itself. */
#ifndef LSH_INSERT_H
#define LSH_INSERT_H

#include "mesh/edit.h"
#include "mesh/segments.h"

typedef struct lsh_inserter {
    lsh_editor editor;
    lsh_segments *segments;
    uint32_t coin;       /* the state of a random bit */
    uint32_t blocked[2]; /* the ends of a fixed edge that a segment ran into */
} lsh_inserter;

/* For an editor of the whole mesh. A segment that crosses another gives LEASH_NOT_SIMPLE, with
 * `fault` filled in. */
leash_status lsh_insert(lsh_inserter *build, lsh_segment *segment, lsh_crossing *fault);

/* For an editor of the zone that holds both ends. It does as much as it can there, and marks the
 * segment `inserted` if that was all. */
leash_status lsh_insert_in_zone(lsh_inserter *build, lsh_segment *segment);

/* The half-edge from one vertex that leads toward another, or else the last one to the right of
 * that direction. `along` says which. */
uint32_t lsh_edge_toward(const lsh_mesh *mesh, uint32_t from, uint32_t to, bool *along);

#endif
