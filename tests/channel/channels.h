/* Channels whose middle and width are known. */
#ifndef CHANNELS_H
#define CHANNELS_H

#include "support/shapes.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* The shape between two arrays of points. */
#define BETWEEN(red, blue) shape_from_banks(red, COUNT_OF(red), blue, COUNT_OF(blue))

/* A point `along` a track from 0 to 1, and `aside` to the left of it. */
typedef leash_point (*track)(double along, double aside);

/* A straight, a half circle of radius 0.6, and the way back: its banks all but touch. */
leash_point hairpin(double along, double aside);

/* Half a circle of radius 1.5. */
leash_point arch(double along, double aside);

/* Two waves of a sine. */
leash_point wave(double along, double aside);

/* `count` even points of the track, to be freed by the caller. */
leash_point *track_points(track way, double aside, size_t count);

/* The channel of width 1 along a track. */
test_shape track_shape(track way, size_t red_count, size_t blue_count);

/* Turns a point about the origin, then scales it, then adds `shift` to both coordinates. */
typedef struct placement {
    double angle;
    double scale;
    double shift;
} placement;

void place_points(leash_point *points, size_t count, placement where);

leash_pair *pair_in(const test_shape *shape, leash_metric metric);

#endif
