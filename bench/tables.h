/* The benchmark's Markdown tables, and its plot. */
#ifndef TABLES_H
#define TABLES_H

#include "inputs.h"

typedef struct plan {
    input_list inputs; /* those given, then a generated lane */
    size_t given;
    input_list versions; /* pairs of curves that cross */
    size_t large;        /* the size that growth is measured up to: a million */
    const char *shape;   /* only the rows whose shape has this in its name */
    const char *job;     /* likewise */
    const char *plot;    /* where the SVG goes */
} plan;

void table_speed(const plan *bench);
void table_shapes(const plan *bench);
void table_calls(const plan *bench);
void table_barrier(const plan *bench);
void table_islands(const plan *bench);
void table_network(const plan *bench);
void table_crossings(const plan *bench);
void table_reading(const plan *bench);

/* Time against size on logarithmic axes, drawn by gnuplot. Ends the program if that fails. */
void draw_plot(const plan *bench);

#endif
