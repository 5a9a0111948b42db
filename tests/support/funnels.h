/* The reference's geometry: a triangulation, the shortest paths from one boundary point to all
 * others, and curves as runs of edges. It makes only exact decisions and measures nothing. */
#ifndef FUNNELS_H
#define FUNNELS_H

#include "support/exact.h"
#include "support/reference.h"

/* Side k runs from corner k to the next, in the ring's direction. */
typedef struct reference_triangle {
    size_t corners[3];
    size_t beyond[3]; /* 3 * triangle + side of the same side seen from next door, or SIZE_MAX */
} reference_triangle;

struct reference_polygon {
    exact_point *vertices; /* distinct; edge i runs from vertex i to the next */
    size_t count;
    size_t *vertex_of; /* for each of the caller's points */
    size_t given_count;
    int turn; /* 1 if the ring is anticlockwise, else -1 */
    reference_triangle *triangles;
    size_t *triangle_of; /* for each edge */
};

/* A point of an edge. */
typedef struct boundary_point {
    size_t edge;
    double fraction;
} boundary_point;

boundary_point boundary_locate(const reference_polygon *polygon, double position);
exact_point boundary_exact(const reference_polygon *polygon, boundary_point point);

/* The part of one edge that a curve covers, in the order of its travel. */
typedef struct boundary_step {
    size_t edge;
    double from;
    double to;
} boundary_step;

/* At least one step, which for a single point has no length. The caller frees `steps`. */
typedef struct boundary_curve {
    boundary_step *steps;
    size_t count;
    bool forward;
} boundary_curve;

boundary_curve boundary_trace(const reference_polygon *polygon, leash_span span, bool forward);

/* Where step `index` starts; for `count`, where the curve ends. */
boundary_point boundary_knot(const boundary_curve *curve, size_t index);

/* The shortest paths from one source. Nodes are the vertices, and the source as number `count`.
 * A path has a node only where it turns. */
typedef struct path_tree {
    const reference_polygon *polygon;
    exact_point source;
    size_t *parent;
    size_t *depth;
    size_t *order;   /* the vertices, each after its parent */
    size_t *pending; /* working space */
    size_t *funnel;  /* see path_tree_funnel */
} path_tree;

path_tree path_tree_create(const reference_polygon *polygon);
void path_tree_free(path_tree *tree);
void path_tree_grow(path_tree *tree, boundary_point source);
const exact_point *path_tree_point(const path_tree *tree, size_t node);

/* The last node on the path to a boundary point. */
size_t path_tree_anchor(const path_tree *tree, boundary_point target);

/* Lists in `funnel` the tree's path from an edge's start to its end, and returns its length. These
 * are the anchors of the edge's points in turn: one takes over from another where the line through
 * the two meets the edge. */
size_t path_tree_funnel(const path_tree *tree, size_t edge);

#endif
