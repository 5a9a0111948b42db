/* The medial axis as a graph on a mesh's triangles, and the part of it that is worth following.
 *
 * What is *kept* starts as the cycles round the islands and the ways between them; or, without
 * islands, as the best way from end to end. All else hangs from that in trees. A way down a tree is
 * worth its length plus LSH_RADIUS_WORTH times the radius at its *stop*. */
#ifndef LSH_SKELETON_H
#define LSH_SKELETON_H

#include "channel/medial.h"
#include "mesh/locate.h"

typedef struct lsh_skeleton {
    lsh_mesh mesh;
    lsh_locator locator;
    size_t count; /* of triangles; the arrays have an entry for each */
    lsh_disc *discs;
    bool *kept;
    /* The trees, as they were last grown: */
    uint32_t *entries; /* the half-edge that leads back toward a root, or LSH_NONE in a root */
    uint32_t *order;   /* the triangles, each after its parent */
    double *worths;    /* of the best way down from each ... */
    uint32_t *stops;   /* ... and where that stops */
} lsh_skeleton;

/* Refines a copy of a valid polygon's mesh. The skeleton must
 * stay where it is, and be released even after a failure. */
leash_status lsh_skeleton_init(const lsh_context *context, const lsh_mesh *plain,
                               lsh_skeleton *skeleton);
void lsh_skeleton_release(const lsh_context *context, lsh_skeleton *skeleton);

/* Roots the trees at all that is kept. */
leash_status lsh_grow_trees(const lsh_context *context, lsh_skeleton *skeleton);

static inline uint32_t lsh_parent_of(const lsh_skeleton *skeleton, uint32_t triangle) {
    return lsh_twin(&skeleton->mesh, skeleton->entries[triangle]) / 3;
}

/* Keeps the best of all ways, in water without islands. The trees are left rooted at `stops[1]`. */
leash_status lsh_keep_best_way(const lsh_context *context, lsh_skeleton *skeleton,
                               uint32_t stops[2]);

/* If the triangle is a leaf of what is kept, drops it and its way back to the last fork. */
void lsh_peel_leaf(const lsh_skeleton *skeleton, uint32_t triangle);

/* Keeps the cycles, in water with islands, and leaves the trees rooted at them. */
leash_status lsh_keep_cycles(const lsh_context *context, lsh_skeleton *skeleton);

/* Keeps, as well, every branch that is worth clearly more than the disc that it leaves. */
void lsh_keep_branches(lsh_skeleton *skeleton);

/* The vertex of a stop's triangle that its way goes on to, if that is a sharp tip; or LSH_NONE. */
uint32_t lsh_tip_of(const lsh_skeleton *skeleton, uint32_t stop);

/* Whether a half-edge leads to a triangle that is kept. */
static inline bool lsh_leads_on(const lsh_skeleton *skeleton, uint32_t half_edge) {
    const uint32_t twin = lsh_twin(&skeleton->mesh, half_edge);
    return twin != LSH_NONE && skeleton->kept[twin / 3];
}

static inline int lsh_degree(const lsh_skeleton *skeleton, uint32_t triangle) {
    return lsh_leads_on(skeleton, 3 * triangle) + lsh_leads_on(skeleton, 3 * triangle + 1) +
           lsh_leads_on(skeleton, 3 * triangle + 2);
}

#endif
