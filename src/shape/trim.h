/* LEASH_TRIM: cuts two curves so that they start and end opposite each other. */
#ifndef LSH_TRIM_H
#define LSH_TRIM_H

#include "shape/draft.h"

/* Sets the direction in which two curves follow each other clearly more closely, if there is one.
 * Unlike the closing segments, this is not misled by ends that are far apart. */
leash_status lsh_find_direction(const lsh_context *context, const lsh_draft lines[2],
                                leash_direction *direction);

/* `lines` are red and blue: edited, open and in the same direction. Reports the cuts. Curves of
 * which no parts are opposite each other stay whole. */
leash_status lsh_trim(const lsh_context *context, lsh_draft lines[2]);

#endif
