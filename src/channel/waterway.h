/* All that the centreline and the sections are made from; docs/sections.md gives the method. */
#ifndef LSH_WATERWAY_H
#define LSH_WATERWAY_H

#include "channel/arms.h"
#include "channel/beads.h"

typedef struct lsh_waterway {
    lsh_banks banks;
    lsh_course course;
    lsh_strip strip; /* with its arms closed */
    lsh_arms arms[2];
    lsh_beads centerline;
    double length; /* the centreline's */
    double width;  /* the mean diameter of the discs along it */
} lsh_waterway;

/* `spacing` is the one that will be asked for, or 0. The channel must be released even after a
 * failure. */
leash_status lsh_waterway_init(const lsh_context *context, const leash_pair *pair, double spacing,
                               lsh_waterway *channel);
void lsh_waterway_release(lsh_waterway *channel);

/* Refuses a spacing that is negative or not finite. */
leash_status lsh_check_spacing(const lsh_context *context, double spacing);

/* How many of the stations 0, spacing, 2 spacing, ... lie on the centreline, its end included but
 * for rounding. Refuses too many; `samples` says in the error what they are. */
leash_status lsh_count_stations(const lsh_waterway *channel, double spacing, const char *samples,
                                size_t *count);

#endif
