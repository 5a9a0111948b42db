/* The loops of an old line that the new one cuts short. A stretch is cut off if it is longer than
 * 4/3 of the new line between its ends' transects, plus twice those, and if it holds a loop: a part
 * that is longer, for the distance between its ends, than a half circle. So a flatter bend never
 * counts, however far it has shrunk. */
#ifndef LSH_CUTOFFS_H
#define LSH_CUTOFFS_H

#include "lens/transects.h"

typedef LSH_ARRAY(leash_span) lsh_spans;

/* Fills an empty list with the cut-offs of a lens with these joints, in order, as places on its red
 * side. They don't depend on any stations. The pairing must be at its start, and is left there. */
leash_status lsh_find_cutoffs(lsh_pairing *pairing, const lsh_joint joints[2], lsh_spans *found);

#endif
