/* Lines of any length, in about a byte at most for each square pixel of the window. */
#ifndef PLOT_OUTLINE_H
#define PLOT_OUTLINE_H

#include "plot/svg.h"

/* Starts zeroed, and is freed with free(items). */
typedef struct strand_list {
    strand *items;
    size_t count;
    size_t capacity;
} strand_list;

/* False if memory ran out. */
bool strand_list_add(strand_list *list, strand line);

/* A line that is painted with a fill must end where it starts. */
void draw_outline(canvas *page, const window *view, strand line, paint look);

/* Many lines as one shape, within the same budget. */
void draw_outlines(canvas *page, const window *view, const strand *lines, size_t count, paint look);

/* The same for one of several layers that divide the budget. `share` is its part, up to 1. */
void draw_outline_share(canvas *page, const window *view, const strand *lines, size_t count,
                        paint look, double share);

#endif
