/* The whole ring as two banks: red and blue, each with a share of the boundary between the curves.
 *
 * A *rung* is a straight segment inside the polygon from the red bank to the blue one. Every path
 * between the banks holds one; the rest of the path only winds round the vertices of one bank.
 *
 * Sites in src/channel are the curves' unrolled sites plus one lap, which leaves room for the bank
 * before red's start. */
#ifndef LSH_BANKS_H
#define LSH_BANKS_H

#include "api/pair.h"
#include "channel/plane.h"

/* A site on each bank, by color. */
typedef struct lsh_sites {
    lsh_site on[2];
} lsh_sites;

typedef struct lsh_rung {
    lsh_sites sites;
    leash_point ends[2];
} lsh_rung;

typedef struct lsh_banks {
    const lsh_context *context;
    const lsh_ring *ring;
    lsh_cursor *cursor;
    lsh_sites start; /* the curves' ends */
    lsh_sites end;
    uint32_t first_red; /* the red bank's vertices; the others up to a lap on are blue's */
    uint32_t last_red;
    lsh_color tip_owners[2]; /* whose a shared start and a shared end are; the course sets them */
    uint32_t *slots;         /* a hash table from a vertex's point to its number plus 1 */
    size_t slot_count;
    lsh_points path; /* the last one that was asked for */
} lsh_banks;

/* Takes cleared banks, which must be released even after a failure. */
leash_status lsh_banks_init(const lsh_context *context, const leash_pair *pair, lsh_banks *banks);
void lsh_banks_release(lsh_banks *banks);

/* Whether a comes strictly before b on the way along a bank. */
static inline bool lsh_upstream(lsh_color color, lsh_site a, lsh_site b) {
    return color == LSH_RED ? lsh_site_before(a, b) : lsh_site_before(b, a);
}

/* Whether neither site of a comes after b's. */
static inline bool lsh_in_order(lsh_sites a, lsh_sites b) {
    return !lsh_upstream(LSH_RED, b.on[LSH_RED], a.on[LSH_RED]) &&
           !lsh_upstream(LSH_BLUE, b.on[LSH_BLUE], a.on[LSH_BLUE]);
}

/* How far b is from a along the ring, in edges; negative if it comes earlier. */
static inline double lsh_edges_between(lsh_site a, lsh_site b) {
    return ((double)b.edge - a.edge) + (b.fraction - a.fraction);
}

static inline bool lsh_share_edge(lsh_site a, lsh_site b) {
    const lsh_site high = lsh_site_before(a, b) ? b : a;
    return high.edge - (a.edge < b.edge ? a.edge : b.edge) <= (high.fraction == 0);
}

/* The site `fraction` of the way between two that share an edge. */
lsh_site lsh_site_between(lsh_site a, lsh_site b, double fraction);

/* The site's point, rounded toward the inside. */
leash_point lsh_bank_point(const lsh_banks *banks, lsh_site site);

double lsh_bank_distance(const lsh_banks *banks, lsh_site from, lsh_site to);

/* Leaves the shortest path in `banks->path`, with lsh_bank_point at its ends. */
leash_status lsh_bank_path(lsh_banks *banks, lsh_site from, lsh_site to);

/* The vertex at a path's bend, as a site of the given bank if the curves share it. */
lsh_site lsh_bend_site(const lsh_banks *banks, leash_point bend, lsh_color color);

/* The first rung on the path between two sites, coming from the one whose color is `from`. */
leash_status lsh_first_rung(lsh_banks *banks, lsh_sites sites, lsh_color from, lsh_rung *rung);

#endif
