/* Lines of any length, in a number of bytes that depends only on the size of the window: at most
 * 4/3 for each square pixel, and as much again for a fill. */
#ifndef PLOT_OUTLINE_H
#define PLOT_OUTLINE_H

#include "plot/svg.h"

/* A line that is painted with a fill must end where it starts. */
void draw_outline(canvas *page, const window *view, strand line, paint look);

#endif
