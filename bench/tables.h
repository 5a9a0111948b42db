/* The benchmark's Markdown tables, and its plot. */
#ifndef TABLES_H
#define TABLES_H

#include "inputs.h"

typedef struct plan {
    input_list inputs; /* those given, then the generated ones */
    size_t given;
    input_list versions; /* pairs of curves that cross */
    size_t large;        /* the size that growth is measured up to and on from: a million */
    const char *plot;    /* where the SVG goes */
} plan;

void table_speed(const plan *bench);
void table_metrics(const plan *bench);
void table_match(const plan *bench);
void table_threads(const plan *bench);
void table_scaling(const plan *bench);
void table_islands(const plan *bench);
void table_partition(const plan *bench);
void table_quadratic(const plan *bench);
void table_crossings(const plan *bench);
void table_reading(const plan *bench);

/* Time against size on logarithmic axes, drawn by gnuplot. Ends the program if that fails. */
void draw_plot(const plan *bench);

#endif
