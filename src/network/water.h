/* The water that a network is drawn in: a polygon, with the islands that don't count taken for
 * water, and which side of the main channel each shore is on. */
#ifndef LSH_WATER_H
#define LSH_WATER_H

#include "channel/banks.h"
#include "islands/land.h"
#include "shape/holes.h"

typedef struct lsh_water {
    const leash_polygon *polygon;
    const lsh_shores *shores; /* those that count, or NULL if no island does */
    lsh_shores fewer;         /* the same, if they aren't the polygon's own */
    lsh_indices edges;        /* for each edge of those, the polygon's */
    bool *counts;             /* for each of the polygon's rings */
    lsh_land land;            /* of the islands that don't count; all zeros if there are none */
    uint32_t infield;         /* the ring of `shores` that a track goes round, or 0 */
} lsh_water;

/* It must stay where it is, and be released even after a failure. */
leash_status lsh_water_init(const lsh_context *context, const leash_polygon *polygon,
                            double min_island, lsh_water *water);
void lsh_water_release(const lsh_context *context, lsh_water *water);

/* The site, counted through all the polygon's rings, of a point on an edge of the water's mesh. */
lsh_site lsh_site_in_polygon(const lsh_water *water, uint32_t edge, leash_point point);

/* For each vertex of the water's refined mesh, whether it is on the main channel's right. That runs
 * between two vertices of the outer shore, which `banks` name too; or else round the infield, with
 * NULL for both. Islands go with the bank that a centreline's bridges would join them to. */
leash_status lsh_find_sides(const lsh_context *context, const lsh_water *water,
                            const lsh_mesh *mesh, const lsh_banks *banks,
                            const lsh_shore_point ends[2], bool *right);

#endif
