/* A quick proof that two sites see each other, for sites near two others that did. */
#ifndef LSH_CORRIDOR_H
#define LSH_CORRIDOR_H

#include "geodesic/route.h"

enum { LSH_BANK_EDGES = 12, LSH_RUNG_BENDS = 12 };

/* A closed walk in the polygon: along one bank in the ring's order, across by a shortest path,
 * along the other bank and back across. Start it at {0}. */
typedef struct lsh_corridor {
    bool has_banks;
    uint32_t first_edges[2]; /* of the banks */
    uint32_t second_bank;    /* its place among the points */
    uint32_t count;          /* 0 if a way across has too many bends */
    leash_point origin;
    double margin; /* above the rounding of any area between the points, or pins on the banks */
    leash_point points[2 * (LSH_BANK_EDGES + 1 + LSH_RUNG_BENDS)]; /* less the origin */
} lsh_corridor;

typedef enum lsh_sight {
    LSH_SIGHT_ELSEWHERE, /* the sites aren't on the two banks */
    LSH_SIGHT_UNSURE,
    LSH_SIGHT_CLEAR
} lsh_sight;

/* Centres the banks on two edges. */
void lsh_corridor_move(lsh_corridor *corridor, lsh_climber *climber, uint32_t from, uint32_t to);

lsh_sight lsh_corridor_look(const lsh_corridor *corridor, const lsh_ring *ring,
                            const lsh_site sites[2], const lsh_pin pins[2]);

#endif
