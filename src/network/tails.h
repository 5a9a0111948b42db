/* Where each lesser line ends on its stroke. A tail lies in the stroke's own water, and meets that
 * stroke and other tails only at its node. The stroke itself doesn't move. */
#ifndef LSH_TAILS_H
#define LSH_TAILS_H

#include "network/strokes.h"

/* A curved tail has so many segments: each turns by about 10° if the whole makes a right angle. */
enum { LSH_TAIL_STEPS = 8 };

typedef struct lsh_tail {
    leash_point points[LSH_TAIL_STEPS + 1]; /* from the middle of the mouth to the node */
    size_t count;
} lsh_tail;

lsh_tail lsh_tail_of(const lsh_mouth *mouth);

/* Sets the node of every mouth. Those that share one have the very same station. */
leash_status lsh_place_tails(const lsh_context *context, const lsh_strokes *strokes);

#endif
