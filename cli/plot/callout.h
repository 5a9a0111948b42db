/* The label that gives the longest leash its value. */
#ifndef PLOT_CALLOUT_H
#define PLOT_CALLOUT_H

#include "plot/scene.h"
#include "plot/stencil.h"

/* Puts the label inside the stencil's area, near `target` and as far as possible on cells that are
 * not covered, with a line to the target. */
void draw_callout(canvas *page, const scene *shown, const stencil *busy, leash_point target);

#endif
