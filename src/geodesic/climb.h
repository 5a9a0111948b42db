/* The shortest path between two pins when it only climbs. */
#ifndef LSH_CLIMB_H
#define LSH_CLIMB_H

#include "geodesic/hull.h"

/* A way through the tree meets at most this many heavy paths: each halves what is left. */
enum { LSH_MOST_PASSAGES = 64 };

/* Where a path's bends go. After a failure `points` is NULL. */
typedef struct lsh_trail {
    const lsh_context *context;
    lsh_points *points;
} lsh_trail;

typedef struct lsh_climb {
    lsh_pin ends[2];
    lsh_passage passages[LSH_MOST_PASSAGES]; /* from the bottom up */
    uint32_t passage_count;                  /* at least 1 */
    lsh_pin neighbours[2];                   /* receives the path's next point from each end */
    lsh_wide length;                         /* the path's length is added to this */
    lsh_trail trail;                         /* receives the bends, from the bottom up */
} lsh_climb;

struct lsh_cursor {
    const lsh_geodesic *geodesic;
    lsh_arc *arcs;
    struct lsh_detour *detours;
    size_t detour_count;
    lsh_climb climb;
};

/* Makes `count` free places at `index` of the trail; NULL if it isn't kept or can't grow. */
leash_point *lsh_trail_open(lsh_trail *trail, size_t index, size_t count);

/* Solves the cursor's climb. */
void lsh_pull_taut(lsh_cursor *cursor);

#endif
