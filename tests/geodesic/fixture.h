/* A shape with its geodesic structure, and shapes that fill that structure's upper tiers. */
#ifndef GEODESIC_FIXTURE_H
#define GEODESIC_FIXTURE_H

#include "geodesic/geodesic.h"
#include "support/shapes.h"

typedef struct fixture {
    test_shape shape;
    lsh_context context;
    lsh_ring ring;
    lsh_chords chords;
    lsh_geodesic *geodesic;
    lsh_cursor *cursor;
    double longest_edge;
} fixture;

/* Takes over an open, simple shape without repeated points. The fixture must stay where it is. */
void fixture_open(fixture *made, test_shape shape);
void fixture_close(fixture *made);

/* Any site; half are vertices, and many of the rest are at heights that tie with one. */
lsh_site fixture_site(const fixture *made, generator *random);

typedef enum gorge_kind {
    GORGE_NECK,    /* two walls that bulge toward each other: every vertex is on a hull */
    GORGE_BEND,    /* half an annulus: the outer wall reaches across the inner one's chords */
    GORGE_WINDING, /* bends in turn to either side, of many sizes */
    GORGE_ZIGZAG,  /* teeth that interlock less and less */
    GORGE_KINDS
} gorge_kind;

/* A polygon that is monotone in y, so all one sleeve. `roughness`, from 0 to 1, moves every vertex
 * by up to that share of the way to the middle. */
test_shape gorge_make(gorge_kind kind, size_t vertices, double roughness, generator *random);

/* Replaces (x, y) with (map[0] x + map[1] y + map[2], map[3] x + map[4] y + map[5]). */
void shape_transform(test_shape *shape, const double map[6]);

/* A small polygon full of ties, in turn far from the origin, an ulp wide, huge or tiny. */
test_shape hard_shape(size_t index, generator *random);

#endif
