/* A closed track: water that goes round one island, its *infield*. Cut open where it is narrowest,
 * it has the same Fréchet distance as from the best of all starts (docs/algorithm.md). */
#ifndef LSH_CIRCUIT_H
#define LSH_CIRCUIT_H

#include "islands/bridges.h"

/* The ring of the largest island; there must be one. */
uint32_t lsh_find_infield(const lsh_shores *shores);

/* Whether the polygon is plainly a ring round that island, by the rule in geoleash.h. */
leash_status lsh_is_circuit(const lsh_context *context, const lsh_shores *shores, uint32_t infield,
                            bool *plainly);

/* Bridges the other islands and cuts the track open. `sides` receives the vertices of the outline
 * at which its outer side begins and ends, and then its inner side. The outline must be released
 * even after a failure. */
leash_status lsh_open_circuit(const lsh_context *context, const lsh_shores *shores,
                              uint32_t infield, int orientation, lsh_outline *outline,
                              uint32_t sides[2][2]);

#endif
