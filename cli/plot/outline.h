/* Lines of any length, in about a byte at most for each square pixel of the window. */
#ifndef PLOT_OUTLINE_H
#define PLOT_OUTLINE_H

#include "plot/svg.h"

/* A line that is painted with a fill must end where it starts. */
void draw_outline(canvas *page, const window *view, strand line, paint look);

/* Many lines as one shape, within the same budget. */
void draw_outlines(canvas *page, const window *view, const strand *lines, size_t count, paint look);

#endif
