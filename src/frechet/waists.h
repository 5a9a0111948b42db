/* All the waists of a box, from the nearest piece to each of its knots. */
#ifndef LSH_WAISTS_H
#define LSH_WAISTS_H

#include "frechet/solver.h"

typedef struct lsh_waists {
    lsh_box box;
    uint32_t *nearest[2]; /* for each color, from the knot before the box's first piece on */
    uint32_t tried;       /* cells */
} lsh_waists;

/* `room` is for 4 numbers more than the box has doors. */
leash_status lsh_find_waists(lsh_solver *solver, lsh_box box, uint32_t *room, lsh_waists *waists);

/* Gives the waists in order, some of them twice. False after the last. */
bool lsh_next_waist(lsh_waists *waists, lsh_cell *waist);

#endif
