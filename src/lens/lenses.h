/* Any shape as a chain of lenses, and what can be asked of one. A shape with a polygon is a chain
 * of one lens. Sites are on the shape's lines, or without those on its ring. */
#ifndef LSH_LENSES_H
#define LSH_LENSES_H

#include "lens/lens.h"

/* Links the lenses, and closes the first and the last. A pair's chain must be in order, and its
 * ends are cut only with LEASH_TRIM; a `change` has neither limit, and can be asked nothing below.
 * The shape gives up its meetings, and must outlive the chain. Start that at {0}, and release it
 * even after a failure. */
leash_status lsh_lenses_init(const lsh_context *context, lsh_shape *shape, bool change,
                             lsh_lenses *chain);
void lsh_lenses_release(const lsh_context *context, lsh_lenses *chain);

/* Behind lsh_lenses_init. */
leash_status lsh_bound_lenses(const lsh_context *context, lsh_lenses *chain);

leash_status lsh_lenses_distance(const lsh_context *context, const lsh_lenses *chain,
                                 lsh_tie *longest);
leash_status lsh_lenses_within(const lsh_context *context, const lsh_lenses *chain, double delta,
                               bool *within);

/* As lsh_lens_match and lsh_lens_leash. Each joint comes twice in the matching. */
leash_status lsh_lenses_match(const lsh_context *context, const lsh_lenses *chain,
                              lsh_tie_sink sink, void *data, bool *locally_correct);
leash_status lsh_lenses_leash(const lsh_context *context, const lsh_lenses *chain,
                              const lsh_site sites[2], lsh_tie *tie, lsh_points *path);

#endif
