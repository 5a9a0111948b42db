/* The shortest path between two pins when it only climbs. */
#ifndef LSH_CLIMB_H
#define LSH_CLIMB_H

#include "geodesic/hull.h"

/* A way through the tree meets at most this many heavy paths: each halves what is left. */
enum { LSH_MOST_PASSAGES = 64 };

/* The vertices where a path bends. Without a context it keeps to the room that it was given. */
typedef struct lsh_trail {
    const lsh_context *context;
    LSH_ARRAY(uint32_t) bends;
    bool lost; /* for want of room */
} lsh_trail;

typedef struct lsh_climb {
    lsh_dd_point ends[2];
    lsh_passage passages[LSH_MOST_PASSAGES]; /* from the bottom up */
    uint32_t passage_count;                  /* at least 1 */
    lsh_dd_point neighbours[2];              /* receives the path's next point from each end */
    lsh_dd length;                           /* the path's length is added to this */
    lsh_trail *trail;                        /* receives the bends, from the bottom up; or NULL */
} lsh_climb;

/* A climb, and the room to solve it in. */
typedef struct lsh_climber {
    const lsh_geodesic *geodesic;
    lsh_arc *arcs;
    struct lsh_detour *detours;
    size_t detour_count;
    lsh_climb climb;
} lsh_climber;

/* One block, which ends with lsh_release. NULL means LEASH_NO_MEMORY. */
lsh_climber *lsh_climber_create(const lsh_context *context, const lsh_geodesic *geodesic);

/* Makes `count` free places at `index` of the climb's trail. If it can't, the climb goes on without
 * a trail and the result is NULL. */
uint32_t *lsh_open_trail(lsh_climb *climb, size_t index, size_t count);

/* Solves the climber's climb. */
void lsh_pull_taut(lsh_climber *climber);

#endif
