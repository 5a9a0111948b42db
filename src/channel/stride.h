/* Steps along a range of whole numbers that double while they are accepted and halve while they are
 * refused. A step starts at a multiple of its own size, so a short one never spans a whole number.
 */
#ifndef LSH_STRIDE_H
#define LSH_STRIDE_H

#include <math.h>

typedef struct lsh_stride {
    double at;
    double step; /* a power of two */
    double end;
} lsh_stride;

static inline double lsh_stride_target(const lsh_stride *stride) {
    return fmin(stride->at + stride->step, stride->end);
}

static inline void lsh_stride_accept(lsh_stride *stride) {
    stride->at = lsh_stride_target(stride);
    const double doubled = stride->at / (2 * stride->step);
    if (doubled == floor(doubled)) {
        stride->step *= 2;
    }
}

#endif
