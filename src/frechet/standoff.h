/* A lower bound that sees more than Hausdorff's. Take a door of each color. Every path from the
 * view's corner passes one of the two before the other, so it needs the shorter of: red's gap to
 * the blue pieces before blue's door, and blue's gap to the red pieces before red's. This is what
 * holds the walkers up at two bays that each could pass if only the other had gone first. */
#ifndef LSH_STANDOFF_H
#define LSH_STANDOFF_H

#include "frechet/view.h"

/* Raises `longest` to the worst such standoff that is found by measuring about `effort` gaps. */
leash_status lsh_raise_to_standoff(const lsh_view *view, size_t effort, lsh_door *longest);

#endif
