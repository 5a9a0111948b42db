/* A *stroke* goes through its forks by their through pairs, from a tip or a mouth to another, or
 * round a loop. The water is cut apart at every mouth. Each stroke then has a simple polygon to
 * itself, and is drawn as any channel is, so no two strokes or their sections can meet. */
#ifndef LSH_STROKES_H
#define LSH_STROKES_H

#include "channel/reach.h"
#include "network/ways.h"

/* Where a lesser line comes into a stroke's water. Its *tail* goes on from there to a node on the
 * stroke. */
typedef struct lsh_mouth {
    uint32_t wall;     /* the half-edge */
    uint32_t cell;     /* of the stroke, that has this wall */
    uint32_t opposite; /* the mouth that faces this one with no stroke between, or LSH_NONE */
    bool main;
    leash_point point;     /* where the lesser line crosses it ... */
    leash_point direction; /* ... and in which direction */
    leash_point centre;    /* of the fork's disc */
    bool road;             /* that line is a straight road's, which may go straight on */
    /* Set by lsh_place_tails: */
    double
        lead; /* how far the tail keeps its direction before it turns to the node; 0 if straight */
    double station;
    leash_point node;
} lsh_mouth;

typedef struct lsh_stroke {
    lsh_reach reach;
    uint32_t sides[2];  /* at each end, the half-edge that holds it or starts there */
    uint32_t tips[2];   /* ... and the tip that it is, or LSH_NONE */
    uint32_t mouths[2]; /* ... or the mouth */
    bool roads[2];      /* ... and whether it comes to that as a road */
    uint32_t first;     /* its own mouths, in the order of their cells */
    uint32_t count;
} lsh_stroke;

typedef struct lsh_strokes {
    lsh_mesh pieces; /* stroke i is in shore i */
    bool *gates;
    lsh_stroke *items;
    size_t count;
    LSH_ARRAY(lsh_mouth) mouths;
} lsh_strokes;

/* Takes ways whose mouths are marked. The strokes must stay where they are, and be released even
 * after a failure. */
leash_status lsh_strokes_init(const lsh_context *context, lsh_ways *ways, lsh_strokes *strokes);
void lsh_strokes_release(const lsh_context *context, lsh_strokes *strokes);

#endif
