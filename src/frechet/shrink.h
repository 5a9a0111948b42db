/* Greedy moves from a corner of a box that cannot spoil a decision, made in strides: one walker
 * goes as far as δ lets him, and settles on the piece of that way which is nearest to the other's
 * next knot. */
#ifndef LSH_SHRINK_H
#define LSH_SHRINK_H

#include "frechet/view.h"

/* Shrinks the view's box by a few such moves. It is passable at δ exactly if it was before. */
void lsh_shrink_box(lsh_view *view, double delta);

#endif
