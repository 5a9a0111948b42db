/* Smooths a line of discs at the scale of their radii. It knows nothing of the shores, so the
 * result may leave the water; centerline.h makes sure that the line itself doesn't. */
#ifndef LSH_SMOOTH_H
#define LSH_SMOOTH_H

#include "channel/medial.h"

/* A disc on the medial axis of a strip. */
typedef struct lsh_bead {
    lsh_disc disc;  /* of positive radius */
    double station; /* scratch space for whoever has the beads */
    double mouth;   /* half the width of a side arm's mouth here, or 0 */
    uint32_t wall;  /* the half-edge across that mouth */
    uint32_t cell;  /* whose disc it is; the centre may lie in another */
} lsh_bead;

typedef LSH_ARRAY(lsh_bead) lsh_beads;

typedef struct lsh_sample {
    leash_point point;
    leash_point tangent; /* of length 1 */
    double curvature;    /* positive where it turns left */
    double radius;       /* about half the width */
    double station;      /* set once it is part of a centreline */
    uint32_t cell;       /* until then, one that it is not before */
} lsh_sample;

typedef LSH_ARRAY(lsh_sample) lsh_samples;

/* Takes two beads or more, no two in a row at one place, and fills in an empty array with samples a
 * quarter of a radius apart, or farther where the line is straight. The ends stay where they are.
 * But those of a `closed` line are one, and it runs smoothly past them. */
leash_status lsh_smooth(const lsh_context *context, const lsh_beads *beads, bool closed,
                        lsh_samples *samples);

#endif
