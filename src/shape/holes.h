/* What a polygon with islands keeps beside its outer shore. Its positions count on through the
 * caller's rings, each of which wraps round by itself. */
#ifndef LSH_HOLES_H
#define LSH_HOLES_H

#include "islands/shores.h"
#include "shape/polygon.h"

/* Each of the shores' rings lies on one of the caller's. */
typedef struct lsh_shore_map {
    lsh_map map; /* counted from that ring's first point. The polygon has the outer shore's. */
    size_t lap;
} lsh_shore_map;

typedef struct lsh_holes {
    lsh_shores shores;
    lsh_shore_map *maps;
    lsh_lap *laps; /* one for each of the caller's rings */
    size_t lap_count;
    bool curves;      /* those are two closed curves, which he counts each from 0 */
    uint32_t infield; /* the ring of the largest island */
    bool is_track;
} lsh_holes;

/* The polygon of some rings, of which the first is the outer one. It may take over their maps. */
leash_status lsh_polygon_from_rings(const lsh_context *context, lsh_draft *lines, size_t count,
                                    leash_polygon **polygon);

/* `holes` may be NULL. */
void lsh_holes_destroy(const lsh_context *context, lsh_holes *holes);

/* Any polygon's simple rings, fit for lsh_mesh_create: the outer shore, and then each island, even
 * where they touch. */
const lsh_ring *lsh_polygon_rings(const leash_polygon *polygon, size_t *count);

/* The position at a fraction in [0, 1] of an edge, counted through those rings. A vertex that has
 * two is left with the one at fraction 0, and reached with the one at 1. */
double lsh_polygon_position(const leash_polygon *polygon, uint32_t edge, double fraction);

/* The position that the caller counts one of the shores' rings from. */
static inline double lsh_shore_origin(const lsh_holes *holes, uint32_t ring) {
    return holes->curves ? holes->laps[holes->maps[ring].lap].first : 0;
}

/* Describes and returns LEASH_HAS_ISLANDS. */
leash_status lsh_refuse_islands(const lsh_context *context, const leash_polygon *polygon,
                                const char *advice);

#endif
