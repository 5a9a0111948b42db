/* Shortest paths from a few vertices, the *roots*, to the sites lately asked for. Each is kept as
 * its length and its first and last bend, so that those of one root form a tree. */
#ifndef LSH_PATH_TREES_H
#define LSH_PATH_TREES_H

#include "geodesic/route.h"

#define LSH_NO_VERTEX UINT32_MAX

/* In bends. Of a path with more, only the beginning is listed. */
enum { LSH_LISTED_BENDS = 512 };

typedef struct lsh_tree_path {
    uint32_t root;
    uint32_t edge; /* with the fraction, which is under 1, the site where it ends */
    double fraction;
    lsh_dd length;
    uint32_t first; /* LSH_NO_VERTEX if it is straight */
    uint32_t last;  /* the root if it is straight */
} lsh_tree_path;

/* A hash table in which a path takes the place of any other. */
typedef struct lsh_path_trees {
    lsh_path_finder *finder;
    lsh_tree_path *paths;
    uint32_t (*sights)[2]; /* as many pairs of vertices that see each other */
    uint32_t mask;         /* the number of places in use, less 1 */
    uint32_t most_places;
    size_t routes;     /* found since the table was cleared */
    uint32_t hints[2]; /* for each end of a query, the last bend of its latest path */
    uint32_t bends[LSH_LISTED_BENDS];
} lsh_path_trees;

/* The bytes that lsh_path_trees_init wants. It touches none of them. */
size_t lsh_path_trees_room(const lsh_ring *ring);
void lsh_path_trees_init(lsh_path_trees *trees, lsh_path_finder *finder, void *room);

/* Call it before the first join, and now and then after: the table grows as it is used. */
void lsh_path_trees_tend(lsh_path_trees *trees);

/* The shortest path between two sites. */
typedef struct lsh_joined_path {
    lsh_dd length;
    uint32_t outermost[2]; /* the bend next to each site, or LSH_NO_VERTEX if it is straight */
} lsh_joined_path;

/* Whether the shortest path between two sites bends at `pivot`. If so, this is it. Here and below,
 * the sites' fractions are under 1. */
bool lsh_join_at_pivot(lsh_path_trees *trees, uint32_t pivot, const lsh_site sites[2],
                       lsh_joined_path *path);

/* Finds the path afresh, and picks a bend of it as the pivot for those nearby: LSH_NO_VERTEX if it
 * is straight. False if it has too many bends to list. */
bool lsh_join_afresh(lsh_path_trees *trees, const lsh_site sites[2], lsh_joined_path *path,
                     uint32_t *pivot);

#endif
