/* One thread's queries, and what it remembers of the last. Paths are unique and their sums exact,
 * so an answer is the same to the last bit whichever way it is found. */
#ifndef LSH_CURSOR_H
#define LSH_CURSOR_H

#include "geodesic/certificate.h"
#include "geodesic/path_trees.h"

/* Enough for some 20 by 3 edge groups along a river, in 58 KB that stay in the near caches. */
enum { LSH_PATCHES = 64 };

/* What is known of the paths between two edge groups. */
typedef struct lsh_patch {
    uint32_t groups[2];
    uint32_t pivot;          /* of the last one, or LSH_NO_VERTEX if that was straight */
    uint32_t straight_paths; /* found without a certificate */
    bool certified;          /* whether the certificate has been made */
    lsh_certificate certificate;
} lsh_patch;

struct lsh_cursor {
    const lsh_ring *ring;
    lsh_path_finder *finder;
    uint32_t last_edges[2]; /* of the last query that needed a route, the lower first */
    uint32_t last_pivot;
    unsigned rest; /* queries to go before the trees are tried again */
    size_t saved;  /* routes that certificates have saved lately, less their cost */
    lsh_patch patches[LSH_PATCHES];
    lsh_path_trees trees; /* their room follows */
};

typedef struct lsh_measure {
    double length;
    lsh_dd_point approach; /* as an lsh_route's */
} lsh_measure;

/* `sites` have the lower edge first. */
static inline lsh_patch *lsh_patch_for(lsh_cursor *cursor, const lsh_site sites[2]) {
    /* Along a river one group rises as the other falls, so a step of both moves on by 3. */
    const uint32_t hash = sites[0].edge / LSH_GROUP_EDGES * 4 + sites[1].edge / LSH_GROUP_EDGES;
    return &cursor->patches[hash % LSH_PATCHES];
}

static inline bool lsh_patch_has(const lsh_patch *patch, const lsh_site sites[2]) {
    return patch->groups[0] == sites[0].edge / LSH_GROUP_EDGES &&
           patch->groups[1] == sites[1].edge / LSH_GROUP_EDGES;
}

/* The short cut that most queries in a river take: true only if the path is straight. `way` is the
 * vector between the sites' dd points. */
static inline bool lsh_cursor_plainly_sees(lsh_cursor *cursor, lsh_site from, lsh_site to,
                                           leash_point way) {
    const bool in_order = from.edge <= to.edge;
    const lsh_site sites[2] = {in_order ? from : to, in_order ? to : from};
    const lsh_patch *patch = lsh_patch_for(cursor, sites);
    const bool sees =
        lsh_patch_has(patch, sites) && patch->certified &&
        lsh_certificate_is_plainly_clear(&patch->certificate, sites,
                                         in_order ? way : (leash_point){-way.x, -way.y});
    cursor->saved += sees;
    return sees;
}

/* The sites' fractions may be 1. */
lsh_measure lsh_cursor_measure(lsh_cursor *cursor, lsh_site from, lsh_site to);

#endif
