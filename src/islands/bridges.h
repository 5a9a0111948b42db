/* Joins a polygon's islands to its banks by the minimum spanning tree, which leaves open the way
 * whose narrowest place is widest (docs/algorithm.md). */
#ifndef LSH_BRIDGES_H
#define LSH_BRIDGES_H

#include "islands/shores.h"
#include "islands/straits.h"

/* The weakly simple ring round water that has been cut open. */
typedef struct lsh_outline {
    lsh_ring ring;
    uint32_t
        *edges; /* for each of its edges, the shores' edge that it lies on; LSH_NONE on a slit */
} lsh_outline;

/* Of a mesh with one shore, whose vertices name those edges. It runs as `orientation` says, and its
 * vertex 0 is the mesh's. It must be released even after a failure. */
leash_status lsh_outline_init(const lsh_context *context, const lsh_mesh *mesh, int orientation,
                              lsh_outline *outline);
void lsh_outline_release(const lsh_context *context, lsh_outline *outline);

/* Cuts until only the outer shore is left, and one more if `kept` is not LSH_NONE: the shore with
 * that number, which counts as a bank. `banks` is as for lsh_find_straits. The vertices of `cut`
 * name the shores' edges, and it stays empty if there was nothing to cut. It must be released even
 * after a failure. */
leash_status lsh_bridge_shores(const lsh_context *context, const lsh_shores *shores,
                               const lsh_bank_curves *banks, uint32_t kept, lsh_mesh *cut);

/* The outline for two curves on the outer shore, in that one's direction. `beyond` tells for each
 * ring whether it lies past the curves' ends. */
leash_status lsh_bridge_islands(const lsh_context *context, const lsh_shores *shores,
                                const lsh_curve curves[2], const bool *beyond,
                                lsh_outline *outline);

/* Appends the bridges that would be cut for two curves with no island past their ends; or else for
 * a track round the shore `kept`. */
leash_status lsh_plan_bridges(const lsh_context *context, const lsh_shores *shores,
                              const lsh_curve curves[2], uint32_t kept, lsh_straits *bridges);

/* The first vertex of a mesh whose edge lies on one of the shores' rings. */
uint32_t lsh_vertex_on_ring(const lsh_shores *shores, const lsh_mesh *mesh, uint32_t ring);

static inline bool lsh_edge_is_on(const lsh_shores *shores, uint32_t edge, uint32_t ring) {
    return edge - lsh_first_edge(shores, ring) < shores->rings[ring].count;
}

#endif
