/* A monotone subpath: the shortest path between two points when it only rises. */
#ifndef LSH_SUBPATH_H
#define LSH_SUBPATH_H

#include "geodesic/hull.h"

/* A subpath has one passage on each heavy path that it meets, toward the root and away again. */
enum { LSH_MOST_PASSAGES = 2 * LSH_MOST_DEPTH };

/* The vertices where a path bends. Without a context it keeps to the room that it was given. */
typedef struct lsh_bend_list {
    const lsh_context *context;
    LSH_ARRAY(uint32_t) bends;
    bool lost; /* for want of room; a route then leaves the first few, or none */
} lsh_bend_list;

typedef struct lsh_subpath {
    lsh_dd_point ends[2];
    lsh_passage passages[LSH_MOST_PASSAGES]; /* from the bottom up */
    uint32_t passage_count;                  /* at least 1 */
    lsh_dd_point neighbours[2];              /* receives the path's next point from each end */
    lsh_dd length;                           /* the path's length is added to this */
    lsh_bend_list *list;                     /* receives the bends, from the bottom up; or NULL */
} lsh_subpath;

/* A subpath, and the room to solve it in. */
typedef struct lsh_path_finder {
    const lsh_geodesic *geodesic;
    lsh_arc *arcs;
    struct lsh_detour *detours;
    size_t detour_count;
    size_t most_detours;
    uint32_t most_passages; /* that `arcs` has room for the hulls of */
    bool overflowed;        /* a stack was full, so some answer since the start was wrong */
    lsh_subpath subpath;
} lsh_path_finder;

/* One block, which ends with lsh_release. NULL means LEASH_NO_MEMORY. */
lsh_path_finder *lsh_path_finder_create(const lsh_context *context, const lsh_geodesic *geodesic);

/* Makes `count` free places at `index` of the subpath's bend list. If it can't, the subpath goes on
 * without a bend list and the result is NULL. */
uint32_t *lsh_insert_bends(lsh_subpath *subpath, size_t index, size_t count);

/* Solves the path finder's subpath, given its ends and passages. */
void lsh_pull_taut(lsh_path_finder *finder);

#endif
