/* Side arms. A disc that rolls down the channel skips some stretches of each bank. Such a pocket is
 * an arm if it is deep, both for its mouth and for the channel. The disc enters a plain widening.
 */
#ifndef LSH_ARMS_H
#define LSH_ARMS_H

#include "channel/disc.h"

typedef struct lsh_arm {
    lsh_site sites[2];    /* where the disc leaves the bank, and where it meets it again */
    leash_point mouth[2]; /* the same two, as points */
    double radius;        /* the disc's */
} lsh_arm;

/* One bank's arms, in downstream order. */
typedef LSH_ARRAY(lsh_arm) lsh_arms;

/* Takes empty arms, whose items must be released even after a failure. */
leash_status lsh_find_arms(const lsh_banks *banks, const lsh_strip *strip, const lsh_discs *discs,
                           lsh_arms arms[2]);

/* Cuts the rungs short at the arms' mouths. What is left of the strip lies within what it was. */
void lsh_close_arms(const lsh_arms arms[2], lsh_strip *strip);

/* Whether a leash between these sites ends beyond the mouth of an arm. */
bool lsh_reaches_into_arm(const lsh_banks *banks, const lsh_arms arms[2], lsh_sites sites);

#endif
