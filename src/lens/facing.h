/* Which stretches of two coasts face each other. Two points are *opposite* if each is about the
 * nearest of its coast to the other, and neither lies past the end of the other's line. Two lines
 * face each other from their first opposite points to their last, and on until one of them ends. */
#ifndef LSH_FACING_H
#define LSH_FACING_H

#include "lens/coast.h"

/* A stretch of each coast. Red's places rise, and blue's run beside them. Two closed lines face
 * each other all the way round. */
typedef struct lsh_frontage {
    const lsh_coast_line *lines[2];
    leash_span places[2];
} lsh_frontage;

typedef struct lsh_facings {
    LSH_ARRAY(lsh_frontage) list; /* by red's line; red's stretches may overlap */
    bool beside; /* somewhere the coasts don't lie end to end, if only at a steep angle */
} lsh_facings;

/* Start `found` at {0}, and release its list even after a failure. */
leash_status lsh_find_facings(const lsh_context *context, const lsh_coast *const coasts[2],
                              lsh_facings *found);

#endif
