/* The leash's length over a rectangle of the free space diagram, sampled on a grid. */
#ifndef PLOT_FIELD_H
#define PLOT_FIELD_H

#include "plot/axis.h"
#include "plot/scene.h"
#include "plot/stencil.h"

typedef struct field {
    box frame;
    range spans[2];  /* the lengths along red and along blue that it covers */
    long side;       /* samples each way */
    double *lengths; /* row by row from the bottom; from malloc */
    double largest;
} field;

/* Samples a field whose frame and spans are set. The frame is square. */
bool field_sample(const scene *shown, field *heights, failure *why);

/* A curve that is a single point is stretched over the frame, with its matching in the middle. */
window field_window(const field *heights);

/* The area where the length is at most a level. */
typedef struct layer {
    double level;
    paint look;
    bool inverted; /* the rest of the frame is meant; the paint must have the even-odd rule */
} layer;

/* Draws them in turn, inside svg_clip, in at most 3 bytes for each square pixel of the frame. */
void draw_layers(canvas *page, const field *heights, const layer *layers, size_t count);

/* Covers the samples that are at most a level. */
void field_cover(const field *heights, double level, stencil *grid);

#endif
