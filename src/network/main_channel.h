/* Which branches lie on the main channel. */
#ifndef LSH_MAIN_CHANNEL_H
#define LSH_MAIN_CHANNEL_H

#include "network/network.h"

/* The land on the main channel's two sides. */
typedef struct lsh_sides {
    uint32_t outer;   /* the outer shore's number ... */
    uint32_t ends[2]; /* ... which is split at two vertices */
    uint32_t infield; /* or, round a track, the other side's shore; else LSH_NONE */
} lsh_sides;

/* For a network with islands. */
leash_status lsh_find_sides(const lsh_context *context, const lsh_network_source *source,
                            const lsh_mesh *mesh, lsh_sides *sides);

/* Sets each branch's `main`. */
leash_status lsh_mark_main(const lsh_context *context, lsh_sides sides, const lsh_network *network);

#endif
