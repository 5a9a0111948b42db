/* Extends a strip from its last rung to a later one. The shortest paths between their red ends and
 * between their blue ends are the new walls. Both bulge inward, so they enclose an hourglass. */
#ifndef LSH_HOURGLASS_H
#define LSH_HOURGLASS_H

#include "channel/strip.h"

typedef struct lsh_wall_point {
    lsh_site site;
    leash_point point;
} lsh_wall_point;

/* Start it with only `banks` and `strip` set; the rest is scratch space. */
typedef struct lsh_hourglass {
    lsh_banks *banks;
    lsh_strip *strip;
    LSH_ARRAY(lsh_wall_point) walls[2]; /* without their first points */
    LSH_ARRAY(lsh_rung) goals;          /* the rungs still to be reached, the nearest last */
} lsh_hourglass;

/* The strip has at least one slat. The new ones get `time`. */
leash_status lsh_extend_strip(lsh_hourglass *glass, const lsh_rung *goal, double time);

void lsh_hourglass_release(lsh_hourglass *glass);

#endif
