/* Seeded test shapes: a simple ring with a red and a blue span on it, as leash_pair_create takes
 * them. Nothing here calls the library. */
#ifndef SHAPES_H
#define SHAPES_H

#include "geoleash.h"
#include "support/random.h"

typedef struct test_shape {
    leash_point *points;
    size_t count;
    leash_span red;
    leash_span blue;
} test_shape;

void shape_free(test_shape *shape);
test_shape shape_copy(const test_shape *shape);

/* The ring of red followed by blue turned round, with those two as its spans. */
test_shape shape_from_banks(const leash_point *red, size_t red_count, const leash_point *blue,
                            size_t blue_count);

/* The point at a position. */
leash_point shape_point(const test_shape *shape, double position);

/* The points of one curve from its start to its end, to be freed by the caller. */
leash_point *shape_curve(const test_shape *shape, leash_part color, size_t *count);

/* The Euclidean length of the longest edge, with the same bits on every system. */
double shape_longest_edge(const test_shape *shape);

/* Prints the ring and spans to standard error, exactly, for a failure's report. */
void shape_print(const test_shape *shape);

/* ---- Shapes of any size that break naive code ---- */

typedef enum shape_kind {
    SHAPE_SHUTTLE, /* sends a pointer that skips no blocks to and fro; crowds the sweep line */
    SHAPE_JAGGED,  /* every second vertex is an extremum; the answer exceeds the Hausdorff bound */
    SHAPE_MAZE,    /* a random tree of axis-parallel corridors: ties and collinear vertices */
    SHAPE_SPIRAL,  /* a narrow channel, wound many times */
    SHAPE_MEANDER, /* a river of sine-generated bends */
    SHAPE_FUNNEL,  /* two diverging banks */
    SHAPE_DISC,    /* two finely sampled half circles */
    SHAPE_KINDS
} shape_kind;

const char *shape_kind_name(shape_kind kind);

/* An open ring of `vertices` points, at least 16, rounded down to a multiple of 4. */
test_shape shape_make(shape_kind kind, size_t vertices, uint64_t seed);

/* ---- Small random polygons ---- */

typedef enum shape_family {
    FAMILY_STAR,      /* star-shaped, with deep notches */
    FAMILY_SPIKY,     /* a channel whose banks grew interlocking spikes */
    FAMILY_GRID,      /* untangled random points of a grid so small that ties abound */
    FAMILY_STRIP,     /* untangled random points of a long strip */
    FAMILY_SCATTER,   /* untangled random points of a square; the one family off the integers */
    FAMILY_CONVEX,    /* with some collinear vertices */
    FAMILY_OCTAGONAL, /* only horizontal, vertical and 45° edges */
    FAMILY_MAZE,
    SHAPE_FAMILIES
} shape_family;

const char *shape_family_name(shape_family family);

/* An open ring of 3 to `most_vertices` (at least 8) distinct points, in either orientation, with
 * random spans. Takes up to cubic time: keep to a few hundred vertices. */
test_shape shape_random_tidy(shape_family family, size_t most_vertices, generator *random);

/* The same, but now and then with repeated points or closed, beyond `most_vertices`. */
test_shape shape_random(shape_family family, size_t most_vertices, generator *random);

/* New spans on an open ring without repeated points. They may share ends, leave long gaps, end
 * inside edges or be single points. */
void shape_random_spans(test_shape *shape, generator *random);

/* Raises the fraction of each end to a positive power. The ends keep their order, and fill all the
 * bits of a double or come as near to a vertex as they can. */
void shape_warp_spans(test_shape *shape, double power);

/* Any position, of which half are vertices. */
double shape_random_position(const test_shape *shape, generator *random);

/* The position that lies `fraction` of the way along a curve, counted in edges. */
double shape_position_along(const test_shape *shape, leash_part color, double fraction);

/* How many edges lie between a curve's start and a position on it. */
double shape_edges_before(const test_shape *shape, leash_part color, double position);

#endif
