/* --repair: cuts out the small loops and spikes that keep a shape from being simple. A shape that
 * is simple is never changed. What was cut is recorded in the traces' origins.
 *
 * A loop is small if it is shorter than half of its ring or curve, and encloses at most a twentieth
 * of the shape's area and at most a square of its mean width, 2 * area / perimeter. */
#ifndef CURVE_REPAIR_H
#define CURVE_REPAIR_H

#include "curve/loops.h"

/* A loop that is too large to cut. */
typedef struct large_loop {
    loop_size size;
    loop_size limit;
} large_loop;

/* `lines` is one ring, or red and blue in the same direction. LEASH_NOT_SIMPLE means a large loop,
 * which `large` and `error` describe. After LEASH_OK the shape may still have a fault that is no
 * loop, such as red crossing blue. */
leash_status repair_shape(trace *lines, const leash_options *options, large_loop *large,
                          leash_error *error);

#endif
