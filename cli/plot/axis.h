/* Ranges of lengths laid along the sides of a box, with round ticks whose labels never touch. */
#ifndef PLOT_AXIS_H
#define PLOT_AXIS_H

#include "plot/svg.h"
#include "plot/units.h"

/* The room that an axis takes outside its box. */
enum { AXIS_BELOW = 38, AXIS_LEFT = 62 };

typedef struct range {
    double low;
    double high;
    bool logarithmic;
} range;

typedef struct axis {
    range span;
    const char *quantity;
    const char *data_unit;
    const char *color; /* of the line and the title */
    bool grid;         /* rules across the box; for the left side */
} axis;

/* From 0 to 1; the middle, if the range is a single value. */
double range_fraction(range span, double length);

void draw_axis_below(canvas *page, box frame, const axis *scale);
void draw_axis_left(canvas *page, box frame, const axis *scale);

#endif
