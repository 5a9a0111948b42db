/* A shortest path that is kept, so that its ends can be dragged to sites nearby. */
#ifndef LSH_ROPE_H
#define LSH_ROPE_H

#include "geodesic/route.h"

enum { LSH_ROPE_ROOM = 2048 };

typedef struct lsh_rope {
    lsh_site sites[2];
    lsh_dd_point pins[2];
    lsh_dd length;
    /* The outermost bend at each end. None are kept if the second is before the first. */
    ptrdiff_t outermost[2];
    uint32_t bends[LSH_ROPE_ROOM];
} lsh_rope;

static inline bool lsh_rope_has_bends(const lsh_rope *rope) {
    return rope->outermost[0] <= rope->outermost[1];
}

static inline void lsh_rope_forget(lsh_rope *rope) {
    rope->outermost[0] = LSH_ROPE_ROOM / 8;
    rope->outermost[1] = rope->outermost[0] - 1;
}

/* Finds the path between two sites, and keeps its bends if there is room. Returns whether there
 * was. */
bool lsh_rope_lay(lsh_rope *rope, lsh_climber *climber, const lsh_site sites[2]);

/* Moves one end of a rope that has bends. After false the rope is of no more use. */
bool lsh_rope_drag(lsh_rope *rope, lsh_climber *climber, unsigned end, lsh_site site);

#endif
