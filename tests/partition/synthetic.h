/* Curves in tree form that come from no polygon, and brute force on them. Any two sequences with
 * non-decreasing x and y will do, so these reach cases that polygons seldom give. */
#ifndef SYNTHETIC_H
#define SYNTHETIC_H

#include "partition/chords.h"
#include "support/random.h"

/* The default options, with no error to fill in. */
lsh_context plain_context(void);

/* Two curves of 1 to `most_pieces` pieces each, in one of several styles: on a small grid or off
 * it, with long runs of equal levels or none, with pieces of zero or of very unequal length. */
void synthetic_curves(generator *random, uint32_t most_pieces, lsh_knots curves[2]);

/* Curves of `pieces` pieces each that keep crossing in both x and y, with a turn at most knots. */
void tangled_curves(generator *random, uint32_t pieces, lsh_knots curves[2]);

void free_curves(lsh_knots curves[2]);

lsh_knot knot_at(const lsh_knots *curve, lsh_piece_site site);

/* Alt and Godau's quadratic decision procedure, in plain doubles. */
bool brute_within(const lsh_knots curves[2], double delta);

/* Whether some matching within `delta` passes through the two spots. */
bool brute_passes_through(const lsh_knots curves[2], const lsh_piece_site sites[2], double delta);

lsh_cut_box whole_box(const lsh_cut_curve curves[2]);

/* Fails the test unless the boxes cover `whole` once, each after those below it and to its left.
 */
void assert_regions_in_order(lsh_cut_box whole, const lsh_cut_box *boxes, size_t count);

/* Whether one curve's levels within the box are all at most all of the other's. */
bool brute_is_separated(const lsh_cut_curve curves[2], lsh_coordinate coordinate, lsh_cut_box box);

/* How many knots lie strictly within the box's two subcurves. */
size_t inner_knots(const lsh_cut_curve curves[2], lsh_cut_box box);

#endif
