/* A smooth curve along the middle of a strip. It knows nothing of the shores, and may leave the
 * water; centerline.h makes sure of that. */
#ifndef LSH_SMOOTH_H
#define LSH_SMOOTH_H

#include "channel/strip.h"

typedef struct lsh_sample {
    leash_point point;
    leash_point tangent; /* of length 1 */
    double curvature;    /* positive where it turns left */
    double radius;       /* about half the width */
    double station;      /* set once it is part of a centreline */
    uint32_t cell;       /* until then only about right, and never late */
} lsh_sample;

typedef LSH_ARRAY(lsh_sample) lsh_samples;

typedef enum lsh_curve_ends {
    LSH_ENDS_FREE,   /* where the fit leaves them */
    LSH_ENDS_PINNED, /* at the given points */
    LSH_ENDS_JOINED  /* the given points are one, and the curve runs smoothly past it */
} lsh_curve_ends;

typedef struct lsh_smoothing {
    /* The curve follows the portals from the first to the last of these, and goes straight between
     * them and its ends. */
    size_t first;
    size_t last;
    bool leave_out[2]; /* the portals at that end may belong to a run into a corner */
    lsh_curve_ends ends;
    leash_point points[2];
} lsh_smoothing;

/* Appends samples a quarter of a radius apart, or farther where the curve is straight. With free
 * ends they are twice as far apart and twice as smooth, to be continued from; and there are none if
 * the portals hold no piece of the medial axis. */
leash_status lsh_smooth_middle(const lsh_context *context, const lsh_strip *strip,
                               const lsh_smoothing *plan, lsh_samples *samples);

#endif
