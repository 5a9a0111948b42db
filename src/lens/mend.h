/* A lens in doubles. Its tips are rounded, which moves the four edges that end there, and a vertex
 * that was within rounding of one may now be on its wrong side. Mending moves such vertices back.
 */
#ifndef LSH_MEND_H
#define LSH_MEND_H

#include "lens/chain.h"

/* Each attempt at mending moves vertices four times as far as the one before. */
enum { LSH_MENDINGS = 6 };

typedef struct lsh_rounded_lens {
    const lsh_joint *joints; /* two */
    const lsh_side *sides;
    leash_point *points[2]; /* room for each side's vertices */
} lsh_rounded_lens;

/* How near to a tip or its edges an attempt takes a vertex to be within rounding of it. */
double lsh_mending_radius(const lsh_side sides[2], int attempt);

/* Fills in the points: as they are for attempt 0, and mended for 1 to LSH_MENDINGS. */
void lsh_round_lens(const lsh_rounded_lens *lens, int attempt);

/* Whether all of the lens is within rounding of one segment. */
bool lsh_lens_is_flat(const lsh_rounded_lens *lens);

/* Whether the lens goes once round two closed curves that touch at one point. */
bool lsh_lens_is_lap(const lsh_rounded_lens *lens);

#endif
