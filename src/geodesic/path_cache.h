/* A shortest path that is kept, so that its ends can be dragged to sites nearby. */
#ifndef LSH_PATH_CACHE_H
#define LSH_PATH_CACHE_H

#include "geodesic/route.h"

/* In bends: 8 KiB, so that a cursor stays cheap to make. A fresh path leaves an eighth of it free
 * at each end, to grow into. */
enum { LSH_CACHE_ROOM = 2048 };

typedef struct lsh_path_cache {
    lsh_site sites[2];
    lsh_dd_point points[2];
    lsh_dd length;
    /* The outermost bend at each end. None are kept if the second is before the first. */
    ptrdiff_t outermost[2];
    uint32_t bends[LSH_CACHE_ROOM];
} lsh_path_cache;

static inline bool lsh_cache_has_bends(const lsh_path_cache *cache) {
    return cache->outermost[0] <= cache->outermost[1];
}

static inline void lsh_cache_forget(lsh_path_cache *cache) {
    cache->outermost[0] = LSH_CACHE_ROOM / 8;
    cache->outermost[1] = cache->outermost[0] - 1;
}

/* Finds the path between two sites, and keeps its bends if there is room. Returns whether there
 * was. */
bool lsh_cache_fill(lsh_path_cache *cache, lsh_path_finder *finder, const lsh_site sites[2]);

/* Moves one end of a cached path that has bends. After false the cached path is of no more use. */
bool lsh_cache_move_end(lsh_path_cache *cache, lsh_path_finder *finder, unsigned end,
                        lsh_site site);

#endif
