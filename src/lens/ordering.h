/* The second step to a coast: its lines are turned to run one way, and put in order. */
#ifndef LSH_ORDERING_H
#define LSH_ORDERING_H

#include "lens/coast.h"

/* Takes what lsh_join_pieces left, and lets the stations run on from line to line. The longest open
 * line keeps its direction, and closed lines come last. Quadratic in the number of lines. */
leash_status lsh_order_lines(const lsh_context *context, lsh_coast *coast);

#endif
