/* The two banks of a simple ring, from one end of its main channel to the other. */
#ifndef LSH_BANKS_H
#define LSH_BANKS_H

#include "base/line.h"
#include "channel/ends.h"
#include "geometry/curve.h"

/* What the caller says of the ends. With nothing said, the start is the one whose middle has the
 * lesser coordinates. */
typedef struct lsh_ends_given {
    const leash_point
        *line; /* or NULL: they are those that it runs toward, and start where it does */
    size_t count;
    bool fixed[2]; /* the start or the end is at ... */
    lsh_site sites[2];
    const lsh_open_edges *open; /* the polygon's */
} lsh_ends_given;

/* The banks as spans that leash_pair_create would take, by color and then by end, and those ends'
 * middles. */
typedef struct lsh_banks {
    lsh_site sites[2][2];
    lsh_site middles[2];
    double radii[2]; /* of the water at its own ends; 0 at one that was given */
} lsh_banks;

/* Takes the ring's unrefined mesh. */
leash_status lsh_find_banks(const lsh_context *context, const lsh_ring *ring, const lsh_mesh *mesh,
                            const lsh_ends_given *given, lsh_banks *banks);

/* The same on the skeleton of its refined mesh. What that keeps afterwards is of no use. */
leash_status lsh_banks_of_skeleton(const lsh_context *context, const lsh_ring *ring,
                                   lsh_skeleton *skeleton, const lsh_ends_given *given,
                                   lsh_banks *banks);

/* A site of a ring whose edges come first in a mesh, as a point of that mesh's shore. */
lsh_shore_point lsh_shore_point_at(const lsh_ring *ring, const lsh_mesh *mesh, lsh_site site);

#endif
