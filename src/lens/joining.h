/* The first step to a coast: from the caller's pieces to lines. */
#ifndef LSH_JOINING_H
#define LSH_JOINING_H

#include "lens/coast.h"

/* Fills in the points, origins, stations and lines. Each line's stations start at 0. Unless there
 * is just one red piece, an open line starts at its lesser end, and a closed one at its least
 * vertex, from where it turns left. */
leash_status lsh_join_pieces(const lsh_context *context, lsh_given_pieces given, leash_part part,
                             lsh_coast *coast);

/* Turns a line round, and starts its stations at 0. */
void lsh_turn_line(lsh_coast *coast, const lsh_coast_line *line);

#endif
