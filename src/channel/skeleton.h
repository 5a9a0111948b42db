/* The medial axis as a graph on a mesh's triangles, and which of its branches count.
 *
 * Some triangles are *kept*, and all others hang from those in trees. A *way* is a list of
 * neighbouring triangles, and its *stop* the last. docs/sections.md has the definitions. */
#ifndef LSH_SKELETON_H
#define LSH_SKELETON_H

#include "channel/medial.h"
#include "geometry/open_edges.h"

/* A way is *worth* its length plus this many times the radius at its stop. So it stops before the
 * run into a corner blunter than 2 asin(1 / 3.2) = 36°, and goes on into a sharper tip. With 2,
 * outlines traced from pixels end in corners; at 2.6 the acute corner of an end cut at 45° does. */
static const double LSH_RADIUS_WORTH = 3.2;

/* The best ways down from a triangle, by three measures, and where each stops. */
typedef struct lsh_prospects {
    double worth;
    double claim; /* of the best that is a channel, to be a branch; negative if none is */
    double water; /* ∫ 2r ds, plus LSH_RADIUS_WORTH r² at the stop */
    uint32_t worth_stop;
    uint32_t claim_stop;
    uint32_t water_stop;
    uint32_t entry; /* the half-edge that leads back up, or LSH_NONE in a root */
} lsh_prospects;

typedef struct lsh_skeleton {
    const lsh_mesh *mesh;
    const lsh_open_edges *open; /* NULL until the caller sets it */
    size_t count;               /* of triangles; the arrays have an entry for each */
    lsh_disc *discs;
    bool *kept;
    /* The trees, as they were last grown: */
    lsh_prospects *trees;
    uint32_t *order; /* their triangles, each after its parent */
    size_t listed;   /* how many those are; water that touches nothing kept has none */
} lsh_skeleton;

/* Takes a refined mesh, and keeps nothing. It must be released even after a failure. */
leash_status lsh_skeleton_init(const lsh_context *context, const lsh_mesh *mesh,
                               lsh_skeleton *skeleton);
void lsh_skeleton_release(const lsh_context *context, lsh_skeleton *skeleton);

static inline bool lsh_touches_open_edge(const lsh_skeleton *skeleton, lsh_disc disc) {
    const double touching = 1.1; /* radii, since discs are fitted only nearly */
    return lsh_has_open_edges(skeleton->open) &&
           lsh_near_open_edge(skeleton->open, disc.centre, touching * disc.radius);
}

/* Roots the trees at all that is kept. */
leash_status lsh_grow_trees(const lsh_context *context, lsh_skeleton *skeleton);

static inline uint32_t lsh_parent_of(const lsh_skeleton *skeleton, uint32_t triangle) {
    return lsh_twin(skeleton->mesh, skeleton->trees[triangle].entry) / 3;
}

/* The triangle behind a kept one's half-edge, if it is not kept itself; or LSH_NONE. */
static inline uint32_t lsh_child_behind(const lsh_skeleton *skeleton, uint32_t half_edge) {
    const uint32_t twin = lsh_twin(skeleton->mesh, half_edge);
    return twin == LSH_NONE || skeleton->kept[twin / 3] ? LSH_NONE : twin / 3;
}

/* What the tree from a triangle down is to the disc that it leaves, from the least to the most. */
typedef enum lsh_standing {
    LSH_NICK,  /* or a corner, a shallow bay or a pixel's step */
    LSH_ARM,   /* a channel that is too short to be ... */
    LSH_BRANCH /* ... one of a network's */
} lsh_standing;

lsh_standing lsh_standing_of(const lsh_skeleton *skeleton, uint32_t triangle, lsh_disc fork);

/* The water on the best way through a triangle, from its parent. */
double lsh_water_through(const lsh_skeleton *skeleton, uint32_t triangle);

/* The water between two neighbouring discs. */
static inline double lsh_water_between(lsh_disc from, lsh_disc to) {
    return (from.radius + to.radius) * lsh_disc_distance(from, to);
}

/* Appends the way down to a triangle, from the child of the last kept one above it. */
leash_status lsh_append_way(const lsh_context *context, const lsh_skeleton *skeleton, uint32_t stop,
                            lsh_indices *way);

void lsh_reverse_way(uint32_t *way, size_t count);

/* Finds the stop of a way that ends at a point of the shore. Show it the way's discs from there in.
 */
typedef struct lsh_stop_search {
    const lsh_skeleton *skeleton;
    bool in_open; /* it ends on an open edge, and all its discs so far touch one */
    lsh_disc last;
    double length;
    size_t seen;
    lsh_disc stop;
    double worth;
    size_t cap;      /* how many discs lie past the stop */
    bool is_channel; /* the way to the stop has proved to be one */
} lsh_stop_search;

lsh_stop_search lsh_search_from(const lsh_skeleton *skeleton, leash_point end);
void lsh_show_disc(lsh_stop_search *search, lsh_disc disc);

/* A part of a way: `count` triangles from `first` on, or back if `step` is -1. */
typedef struct lsh_way_view {
    const uint32_t *first;
    ptrdiff_t step;
    size_t count;
} lsh_way_view;

/* Where a way goes: the means of its discs over two halves of a stretch. */
typedef struct lsh_heading {
    lsh_disc near;
    lsh_disc far;
    double length; /* of the way, if it ends before the stretch does; the stretch shrinks to fit */
} lsh_heading;

lsh_heading lsh_heading_of(const lsh_skeleton *skeleton, lsh_way_view way, double from, double to);

/* The same where a way leaves a fork, which is its first triangle, once it is out of that disc. */
lsh_heading lsh_heading_from_fork(const lsh_skeleton *skeleton, lsh_way_view way);

static inline leash_point lsh_bearing(lsh_heading heading) {
    return lsh_direction(heading.near.centre, heading.far.centre);
}

#endif
