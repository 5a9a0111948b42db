/* Which lens of a chain has its distance, for those who must know more than the value. */
#ifndef LSH_LENS_DISTANCE_H
#define LSH_LENS_DISTANCE_H

#include "lens/lenses.h"

/* As lsh_lenses_distance, with the number of the lens that the tie is in. */
leash_status lsh_widest_lens(const lsh_context *context, const lsh_lenses *chain, lsh_tie *longest,
                             size_t *number);

/* From a lens's own sites, one of each color, to the chain's. */
void lsh_bring_onto_chain(const lsh_lens *lens, lsh_site sites[2]);

#endif
