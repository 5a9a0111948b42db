/* The convex hull of one wall's reflex vertices between two points of a rising path. */
#ifndef LSH_HULL_H
#define LSH_HULL_H

#include "geodesic/sleeves.h"

/* The part of one sleeve between two levels. It holds at most two streaks of contacts. */
typedef struct lsh_passage {
    lsh_level ends[2];
} lsh_passage;

/* A point that the path is known to visit. */
typedef struct lsh_path_waypoint {
    lsh_dd_point point;
    lsh_level level;
    const lsh_passage *passage; /* in an array, from the bottom up */
} lsh_path_waypoint;

/* One wall, from a waypoint up to another. */
typedef struct lsh_flank {
    lsh_path_waypoint from;
    lsh_path_waypoint to;
    unsigned side;
} lsh_flank;

/* Consecutive corners of one convex chain; or, without `corners`, one reflex vertex. */
typedef struct lsh_arc {
    const lsh_corner *corners;
    const lsh_passage *passage;
    uint32_t first;
    uint32_t last;
} lsh_arc;

static inline uint32_t lsh_arc_reflex(const lsh_arc *arc, uint32_t index) {
    return arc->corners ? arc->corners[index].reflex : index;
}

/* The most arcs that a hull has in one passage: a streak, and 14 blocks a tier on each side. */
static inline size_t lsh_most_arcs(const lsh_geodesic *geodesic) {
    return 1 + (size_t)geodesic->tier_count * 4 * ((1U << LSH_TIER_BITS) - 1);
}

/* Whether a reflex vertex is across the straight line between the waypoints. */
bool lsh_flank_blocks(const lsh_geodesic *geodesic, const lsh_flank *flank);

/* Lists the corners of the hull of the waypoints and the reflex vertices, and returns the number of
 * arcs. */
size_t lsh_flank_hull(const lsh_geodesic *geodesic, const lsh_flank *flank, lsh_arc *arcs);

#endif
