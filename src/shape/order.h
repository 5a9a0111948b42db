/* The order of two curves' meetings along each of them, and the most that agree in it. */
#ifndef LSH_ORDER_H
#define LSH_ORDER_H

#include "shape/meetings.h"

/* Sorts the meetings along red, exactly, and gives each its rank along blue. Their rounded
 * fractions are made to agree with both orders. */
leash_status lsh_sort_meetings(const lsh_context *context, const lsh_strand strands[2],
                               lsh_meetings *meetings, uint32_t *ranks);

/* Whether most steps from one meeting to the next go down blue (-1) or up it (1); 0 for a tie. */
int lsh_rank_trend(const uint32_t *ranks, size_t count);

/* On closed curves: the first of the longest run of meetings that follow each other on both. */
size_t lsh_steadiest_meeting(const uint32_t *ranks, size_t count);

/* Marks a longest sequence of meetings whose ranks rise. */
leash_status lsh_keep_rising(const lsh_context *context, const uint32_t *ranks, size_t count,
                             bool *kept);

#endif
