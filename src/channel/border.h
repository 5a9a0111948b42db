/* A channel's border, and its mesh: red, the leash between the ends, blue backward, and the leash
 * between the starts. */
#ifndef LSH_BORDER_H
#define LSH_BORDER_H

#include "channel/channel.h"

typedef struct lsh_border {
    const lsh_context *context;
    lsh_channel *channel;
    lsh_cursor *cursor;
    lsh_site ends[2][2]; /* the start's sites and the end's, by hand */
    lsh_points leashes[2];
    lsh_points points;
    uint32_t leash_edges[2]; /* the first of each leash's edges among those */
} lsh_border;

/* Takes a border with only its context and channel set, and makes that channel's mesh. The border
 * must be released even after a failure. */
leash_status lsh_mesh_border(lsh_border *build);
void lsh_border_release(lsh_border *border);

/* Whether the curves leave out nothing of their ring but a single edge at either end. */
bool lsh_border_is_ring(const lsh_ring *ring, const lsh_metric *metric);

#endif
