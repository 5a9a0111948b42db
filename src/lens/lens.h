/* One lens of a chain, ready to be measured: a pair on its own polygon, or else flat. Its sites are
 * in its sides' own numbers. The one lens of a shape's polygon has the sites of the shape's lines,
 * or without those of its ring. */
#ifndef LSH_LENS_H
#define LSH_LENS_H

#include "channel/channel.h"
#include "lens/chain.h"

/* It must stay where it was opened. */
typedef struct lsh_lens {
    const lsh_shape *shape;
    const lsh_lens_pair *made; /* NULL if it is flat */
    lsh_lens_pair *own;        /* that, unless the chain keeps it */
    const lsh_context *context;
    /* Only between curves that cross: */
    lsh_side sides[2];
    lsh_context silent; /* for one that is done before anyone could cancel it */
} lsh_lens;

/* After a failure there is nothing to close, but it does no harm. */
leash_status lsh_lens_open(const lsh_context *context, const lsh_lenses *chain, size_t number,
                           lsh_lens *lens);
void lsh_lens_close(lsh_lens *lens);

/* The same, but if the lens is neither simple nor flat, it returns LEASH_NOT_SIMPLE undescribed,
 * with a `fault` by the sides' edges. That has no places if mending left no ring at all. */
leash_status lsh_lens_try(const lsh_context *context, const lsh_lenses *chain, size_t number,
                          lsh_lens *lens, lsh_fault *fault);

void lsh_lens_pair_destroy(const lsh_context *context, lsh_lens_pair *made);

/* From a site of a pair's ring to its lens's own, and back; one past a side's end is that end. */
lsh_site lsh_site_in_lens(const lsh_shape *shape, const lsh_lens_pair *made, int color,
                          lsh_site site);
lsh_site lsh_site_on_ring(const lsh_shape *shape, const lsh_lens_pair *made, int color,
                          lsh_site site);

leash_status lsh_lens_distance(const lsh_lens *lens, lsh_tie *longest);
leash_status lsh_lens_within(const lsh_lens *lens, double delta, bool *within);

/* Measures the tie between two sites, and appends its path from red to blue. Either may be NULL. */
leash_status lsh_lens_leash(const lsh_lens *lens, const lsh_site sites[2], lsh_tie *tie,
                            lsh_points *path);

/* A sink may change the tie. */
typedef leash_status (*lsh_tie_sink)(void *data, lsh_tie *tie);

/* Hands the matching's ties to `sink`, from the sides' starts to their ends. Clears
 * `*locally_correct` unless it is known to be. */
leash_status lsh_lens_match(const lsh_lens *lens, lsh_tie_sink sink, void *data,
                            bool *locally_correct);

/* As lsh_channel_init, for a lens's pair. The channel must start at {0}. */
leash_status lsh_lens_channel(const lsh_context *context, const lsh_shape *shape,
                              const lsh_pair *pair, lsh_channel *channel);

#endif
