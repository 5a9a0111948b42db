/* Which triangles a network's lines pass: the cycles round the islands, the main channel, and every
 * branch that counts, out to the shore. They are what its skeleton keeps. */
#ifndef LSH_WAYS_H
#define LSH_WAYS_H

#include "network/water.h"

/* What is known of a half-edge. */
enum {
    LSH_ON_MAIN = 1, /* the main channel crosses it */
    LSH_AT_TIP = 2,  /* its triangle has a tip */
    LSH_MOUTH = 4    /* a lesser stroke comes in by it, to end on the one in its triangle */
};

/* A dead end. */
typedef struct lsh_tip {
    uint32_t side;   /* the half-edge of its last triangle that holds its point, or starts there */
    uint32_t inward; /* the one by which its way leaves; LSH_NONE if that is all in one triangle */
    leash_point point;
    int main_end; /* 0 or 1 for the main channel's, and else -1 */
} lsh_tip;

typedef struct lsh_ways {
    lsh_mesh mesh; /* refined */
    lsh_skeleton skeleton;
    uint8_t *marks; /* for each half-edge */
    LSH_ARRAY(lsh_tip) tips;
} lsh_ways;

/* They must stay where they are, and be released even after a failure. */
leash_status lsh_ways_init(const lsh_context *context, const lsh_water *water,
                           const lsh_ends_given *ends, lsh_ways *ways);
void lsh_ways_release(const lsh_context *context, lsh_ways *ways);

/* Drops a tip's way back to the last fork, and leaves its `side` LSH_NONE. */
void lsh_drop_tip(const lsh_ways *ways, lsh_tip *tip);

/* Whether a half-edge leads to a triangle that is kept. */
static inline bool lsh_leads_on(const lsh_ways *ways, uint32_t half_edge) {
    const uint32_t twin = lsh_twin(&ways->mesh, half_edge);
    return twin != LSH_NONE && ways->skeleton.kept[twin / 3];
}

static inline int lsh_degree(const lsh_ways *ways, uint32_t triangle) {
    return lsh_leads_on(ways, 3 * triangle) + lsh_leads_on(ways, 3 * triangle + 1) +
           lsh_leads_on(ways, 3 * triangle + 2);
}

#endif
