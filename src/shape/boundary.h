/* Drafts joined into a ring. Wherever `lines` make a ring, they are one draft that is a ring
 * itself, or else red and blue: the ring then runs along red and back along blue. */
#ifndef LSH_BOUNDARY_H
#define LSH_BOUNDARY_H

#include "shape/draft.h"

/* Checks all but simplicity, and merges the lines' repeated points, so that their edges are the
 * ring's. The caller releases the ring's points, even after a failure. */
leash_status lsh_join_lines(const lsh_context *context, lsh_draft *lines, lsh_ring *ring);

/* Where red and blue lie on the ring that was made of them. */
void lsh_curves_of(const lsh_draft lines[2], lsh_curve curves[2]);

#endif
