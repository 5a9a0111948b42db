/* The cells of a grid on the page that a shape covers. */
#ifndef PLOT_STENCIL_H
#define PLOT_STENCIL_H

#include "plot/svg.h"

typedef struct stencil {
    box area;
    double cell; /* in pixels */
    long columns;
    long rows;
    bool *covered; /* row by row; from malloc */
} stencil;

/* Without memory, the grid has no cells. */
stencil stencil_make(canvas *page, box area, double cell);

/* To cover the insides of closed lines, add each to a stencil that is still empty, and fill it. */
void stencil_add_ring(stencil *grid, strand ring);
void stencil_fill(stencil *grid);

void stencil_stroke(stencil *grid, strand line);
void stencil_cover(stencil *grid, leash_point point);

size_t stencil_count(const stencil *grid, box area);

/* Paints the covered cells with the paint's stroke color. Gaps of one cell are closed, so for
 * cells of 2 pixels this takes about 2 bytes a cell at most. */
void stencil_draw(canvas *page, const stencil *grid, paint look);

#endif
