/* A made-up metric with random Monge tables of door lengths, and brute force on them. These reach
 * the cases that polygons seldom do: shuttling pointers, and bottlenecks that no bound finds. */
#ifndef TABLE_H
#define TABLE_H

#include "frechet/solver.h"
#include "support/random.h"

enum { TABLE_MOST = 160 };

/* The distance between red knot i and blue knot j; along a piece it is least at an end. */
typedef struct table {
    double arcs[2][TABLE_MOST + 1]; /* first, so that the metric can find the table */
    lsh_metric metric;
    double lengths[TABLE_MOST + 1][TABLE_MOST + 1];
} table;

/* Whole numbers, so that there are ties and no rounding. */
void table_fill(table *doors, uint32_t most_pieces, generator *random);

double table_door(const table *doors, lsh_facing door);

/* The longest door on the best path through the box; 0 if it has no door. */
double table_bottleneck(const table *doors, lsh_box box);

#endif
