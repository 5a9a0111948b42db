/* The rounding error of a product, on which every exact predicate rests. It is all that the
 * library wants of a fused multiply-add. Some C libraries emulate `fma` wrongly (mingw-w64's does),
 * so we call it only where it is an instruction, or is glibc's, which our tests check. */
#ifndef LSH_FMA_H
#define LSH_FMA_H

#include <math.h>

/* The same value as fma(a, b, -product), by plain operations, for any finite product. */
double lsh_portable_product_error(double a, double b, double product);

/* a * b - product, where `product` is a * b rounded. It is exact unless it underflows. */
static inline double lsh_product_error(double a, double b, double product) {
#if defined(__FP_FAST_FMA) && !defined(LSH_PORTABLE)
    /* A plain `fma` would still call the C library at -O0, or with -fno-builtin. */
    return __builtin_fma(a, b, -product);
#elif defined(__GLIBC__) && !defined(__UCLIBC__) && !defined(LSH_PORTABLE)
    /* uClibc defines __GLIBC__ too. */
    return fma(a, b, -product);
#else
    return lsh_portable_product_error(a, b, product);
#endif
}

#endif
