/* Dekker's exact product (1971), with scaling at both ends of the range of doubles. */
#include "base/fma.h"

#include <float.h>

/* Veltkamp's split: the upper 26 bits of a number. The rest fits in 26 bits too. */
static double upper_half(double value) {
    const double spread = (0x1p27 + 1) * value;
    return spread - (spread - value);
}

/* Exact if no step overflows or underflows, since a product of halves is not rounded. */
static double dekker_error(double a, double b, double product) {
    const double a_high = upper_half(a);
    const double b_high = upper_half(b);
    const double a_low = a - a_high;
    const double b_low = b - b_high;
    return (((a_high * b_high - product) + a_high * b_low) + a_low * b_high) + a_low * b_low;
}

double lsh_portable_product_error(double a, double b, double product) {
    if (fabs(product) <= DBL_MIN) {
        return 0; /* the error is at most half the least double */
    }
    const double larger = fabs(a) > fabs(b) ? a : b;
    const double smaller = fabs(a) > fabs(b) ? b : a;
    /* The error's last bit is 106 below the product's first, and the split needs 27 bits of room
     * above a factor. Scaling by 2^200 from beyond 2^±900 leaves room for both. */
    if (fabs(product) < 0x1p-900) {
        return dekker_error(larger, smaller * 0x1p200, product * 0x1p200) * 0x1p-200;
    }
    if (fabs(product) > 0x1p900 || fabs(larger) > 0x1p900) {
        return dekker_error(larger * 0x1p-200, smaller, product * 0x1p-200) * 0x1p200;
    }
    return dekker_error(a, b, product);
}
