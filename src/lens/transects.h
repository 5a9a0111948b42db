/* Where on NEW the transects of one lens end. The lens's cross sections pair its two sides off
 * without leaning, and a transect ends between the two sections that it starts between. */
#ifndef LSH_TRANSECTS_H
#define LSH_TRANSECTS_H

#include "lens/lens.h"

/* Two places that are opposite each other, in the sides' own numbers. */
typedef struct lsh_guide {
    double red;
    double blue;
    double length;
} lsh_guide;

/* Start it at {0}. It may serve one lens after another, and keeps its memory. */
typedef struct lsh_pairing {
    const lsh_lens *lens;
    LSH_ARRAY(lsh_guide) guides; /* in order, from the sides' starts to their ends */
    LSH_ARRAY(double) along[2];  /* the length up to each vertex of a side */
    size_t passed;               /* guides, by the last transect ... */
    double blue;                 /* ... which ended here */
} lsh_pairing;

/* The lens must stay open while the pairing is used. */
leash_status lsh_pair_sides(const lsh_lens *lens, double area, lsh_pairing *pairing);
void lsh_pairing_release(const lsh_context *context, lsh_pairing *pairing);

/* Lets places start again from the sides' starts. */
static inline void lsh_rewind_pairing(lsh_pairing *pairing) {
    pairing->passed = 0;
    pairing->blue = 0;
}

/* The place on blue's side for one on red's. Those must not fall, and then these don't. */
double lsh_partner_of(lsh_pairing *pairing, double red);

#endif
