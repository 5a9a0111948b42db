/* The change of a line that was surveyed in pieces, twice or more often. */
#ifndef LSH_SURVEYS_H
#define LSH_SURVEYS_H

#include "lens/change.h"
#include "lens/coast.h"

/* The caller's arguments, checked: there are two times at least, and they don't fall. */
typedef struct lsh_surveys {
    lsh_given_pieces pieces;
    const double *times;
    const leash_point *seaward; /* or NULL */
    lsh_spread spread;
} lsh_surveys;

/* For two pieces: whether they are to be compared whole, as they are unless some of the old one
 * faces nothing, and whether the sign is to be mirrored then. */
leash_status lsh_judge_two_lines(const lsh_context *context, const lsh_surveys *all, bool *whole,
                                 bool *mirrored);

/* As lsh_change_init, but it leaves the caller's positions. */
leash_status lsh_compare_surveys(const lsh_context *context, const lsh_surveys *all,
                                 leash_change *change);

#endif
