/* What follows from a change's transects, however they were made: rates, counts and the greatest.
 */
#ifndef LSH_SUMMARY_H
#define LSH_SUMMARY_H

#include "lens/change.h"

/* The least-squares line through one station's shifts, by Welford's sums about the means. It starts
 * as LSH_FIRST_SURVEY, which has no shift at time 0. */
typedef struct lsh_trend {
    size_t count;
    leash_point mean;    /* of the time and the shift */
    leash_point squares; /* likewise */
    double products;
} lsh_trend;

#define LSH_FIRST_SURVEY ((lsh_trend){.count = 1})

/* Takes in a transect's shift at its elapsed time, unless it has none or is a cut-off. */
void lsh_add_to_trend(lsh_trend *trend, const leash_transect *transect);
void lsh_report_trend(const lsh_trend *trend, leash_transect *transect);

/* Gives the transects of two surveys their trends. */
void lsh_date_change(leash_change *change, double elapsed);

/* Mirrors the shifts, rates and areas if that is due, and counts the transects of each kind. */
void lsh_sum_up(leash_change *change);

/* After that: adds a tangle for each run of transects that are out of order outside all tangles. */
leash_status lsh_complete_tangles(const lsh_context *context, leash_change *change);

#endif
