/* The loops of an old line that the new one cuts short. Between two of its points, the short cut
 * crosses to the new line, follows that, and crosses back. A stretch is cut off if it is more than
 * π/2 times as long. A half circle is just that much longer than its diameter, so no bend that is
 * rounder or flatter counts, however far it has shrunk; nor does a staircase of pixels. */
#ifndef LSH_CUTOFFS_H
#define LSH_CUTOFFS_H

#include "lens/transects.h"

typedef LSH_ARRAY(leash_span) lsh_spans;

/* Appends the cut-offs of a lens with these joints, in order, as places on its red side. They
 * don't depend on any stations. The pairing must be at its start, and is left there. */
leash_status lsh_find_cutoffs(lsh_pairing *pairing, const lsh_joint joints[2], lsh_spans *found);

#endif
