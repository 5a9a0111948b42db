/* Moves from a corner of a box that cannot spoil a decision, made in strides: one walker goes as
 * far as δ lets him, and settles on the piece of that way which is nearest to the other's next
 * knot. */
#ifndef LSH_STROLL_H
#define LSH_STROLL_H

#include "frechet/view.h"

/* Shrinks the view's box by a few such moves. It is passable at δ exactly if it was before. */
void lsh_stroll(lsh_view *view, double delta);

#endif
