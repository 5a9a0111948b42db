/* Discs that touch both walls of a strip. Their centres are the channel's middle, whichever way the
 * leashes lean. */
#ifndef LSH_DISC_H
#define LSH_DISC_H

#include "channel/strip.h"

/* A wall's nearest point to the centre: `fraction` of the way from one slat's end to a later one's.
 */
typedef struct lsh_foot {
    uint32_t from;
    uint32_t to;
    double fraction;
} lsh_foot;

typedef struct lsh_disc {
    lsh_waypoint centre;
    double radius;
    double span; /* the length of its rung */
    lsh_foot feet[2];
} lsh_disc;

typedef LSH_ARRAY(lsh_disc) lsh_discs;

leash_point lsh_foot_point(const lsh_strip *strip, lsh_foot foot, lsh_color color);

/* The disc centred on the strip's rung at `place`; between whole numbers that is a rung inside a
 * triangle. The search starts near `hint`. */
lsh_disc lsh_fit_disc(const lsh_strip *strip, double place, leash_point hint);

/* Replaces `discs` by a row from the strip's first rung to its last, so dense that the middle is
 * nearly straight from each centre to the next. Each centre is in sight of the next. */
leash_status lsh_roll_disc(const lsh_context *context, const lsh_strip *strip, lsh_discs *discs);

#endif
