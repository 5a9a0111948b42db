/* One edge of a network: a stretch of a stroke between two nodes, with the tails at its ends. */
#ifndef LSH_BRANCH_H
#define LSH_BRANCH_H

#include "channel/family.h"
#include "network/strokes.h"

/* One end of a branch. */
typedef struct lsh_branch_end {
    double station; /* on its stroke; past the end of that, if it goes on round a loop */
    double clear;   /* the nearest station that is clear of the mouths at its node */
    leash_point point;
    uint32_t limit; /* the section that parts it from the next branch, or LSH_NONE */
    uint32_t mouth; /* whose tail goes on from there, or LSH_NONE */
    uint32_t tip;   /* that it is, or LSH_NONE */
} lsh_branch_end;

typedef struct lsh_branch {
    const lsh_reach
        *reach; /* its stroke's; NULL if it is only the tails of two mouths that touch */
    lsh_branch_end ends[2]; /* in the stroke's order */
    bool main;
    bool reversed; /* its line, which starts at the lesser coordinates, runs against that order */
    double lead;   /* the length of its line before the stretch */
    lsh_points line;
    leash_measures measures;
    /* The network fills in these, and the islands. */
    uint32_t number; /* its place in the network's order */
    uint32_t nodes[2];
    uint32_t downstream;
    double distance;
    lsh_atomic_pointer family; /* lsh_family, made on first use */
} lsh_branch;

typedef struct lsh_branches {
    lsh_branch *items; /* an LSH_ARRAY, stroke by stroke */
    size_t count;
    size_t capacity;
    LSH_ARRAY(lsh_section) limits;
} lsh_branches;

/* Cuts the strokes at their nodes, and draws and measures the parts. They must be released even
 * after a failure. `owners` receives the branch of each triangle that the ways keep. */
leash_status lsh_branches_init(const lsh_context *context, const lsh_ways *ways,
                               const lsh_strokes *strokes, uint32_t *owners,
                               lsh_branches *branches);
void lsh_branches_release(const lsh_context *context, lsh_branches *branches);

/* From a station on its stroke to the same on its own line. */
static inline double lsh_station_on_branch(const lsh_branch *branch, double station) {
    return branch->lead + fabs(station - branch->ends[branch->reversed].station);
}

#endif
