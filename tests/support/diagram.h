/* Alt and Godau's decision procedure. The distance inside a simple polygon is convex on each cell,
 * so a cell's side has one free interval, and only the order of the intervals' ends matters. */
#ifndef DIAGRAM_H
#define DIAGRAM_H

#include <stdbool.h>
#include <stddef.h>

/* Its values increase in the direction of travel. It is empty if `low` exceeds `high`. */
typedef struct free_interval {
    double low;
    double high;
} free_interval;

/* The inner lines of a diagram of red steps by blue steps. Its border is not needed: a path along
 * the border meets the inner lines at their ends. */
typedef struct free_diagram {
    size_t steps[2]; /* of red and of blue */
    /* What is free of step `step` of the other curve, from the end of step `after` of this one. */
    free_interval (*free)(const void *user, size_t curve, size_t after, size_t step);
    const void *user;
} free_diagram;

/* Whether a monotone path leads from the first cell to the last. The caller checks the corners. */
bool diagram_is_passable(const free_diagram *diagram);

#endif
