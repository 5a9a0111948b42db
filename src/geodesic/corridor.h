/* A quick proof that two sites see each other, for sites near two others that did. */
#ifndef LSH_CORRIDOR_H
#define LSH_CORRIDOR_H

#include "geodesic/route.h"

/* Bank i is the edges from 16 i up to 16 (i + 1), going on round the ring if it ends. */
enum { LSH_BANK_EDGES = 16, LSH_RUNG_BENDS = 8 };

/* A closed walk in the polygon: along one bank in the ring's order, across by a shortest path,
 * along the other bank and back across. */
typedef struct lsh_corridor {
    uint32_t banks[2];
    uint32_t second_bank; /* its place among the points */
    uint32_t count;       /* 0 if a way across has too many bends */
    leash_point origin;
    double margin; /* above the rounding of any area between the points, or pins on the banks */
    leash_point points[2 * (LSH_BANK_EDGES + 1 + LSH_RUNG_BENDS)]; /* less the origin */
} lsh_corridor;

static inline bool lsh_corridor_has(const lsh_corridor *corridor, const lsh_site sites[2]) {
    return corridor->banks[0] == sites[0].edge / LSH_BANK_EDGES &&
           corridor->banks[1] == sites[1].edge / LSH_BANK_EDGES;
}

/* Makes it the corridor that has two sites. */
void lsh_corridor_move(lsh_corridor *corridor, lsh_climber *climber, const lsh_site sites[2]);

/* Whether two sites that the corridor has surely see each other. */
bool lsh_corridor_is_clear(const lsh_corridor *corridor, const lsh_ring *ring,
                           const lsh_site sites[2], const lsh_dd_point pins[2]);

#endif
