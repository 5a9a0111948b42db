/* Double-double numbers: about 106 bits, as the sum of two doubles (Dekker, Knuth). Distances along
 * a shore are long sums that we later subtract; in plain doubles a continent's perimeter would eat
 * the digits of a ditch's width. `high` is always the sum rounded to nearest, so order is
 * lexicographic. */
#ifndef LSH_DOUBLE_DOUBLE_H
#define LSH_DOUBLE_DOUBLE_H

#include <math.h>
#include <stdbool.h>

#include "base/fma.h"

typedef struct lsh_dd {
    double high;
    double low;
} lsh_dd;

/* a + b, exactly. */
static inline lsh_dd lsh_exact_sum(double a, double b) {
    const double sum = a + b;
    const double from_b = sum - a;
    return (lsh_dd){sum, (a - (sum - from_b)) + (b - from_b)};
}

/* a + b, within 2^-104 of |a| + |b|. */
static inline lsh_dd lsh_dd_add(lsh_dd a, lsh_dd b) {
    const lsh_dd highs = lsh_exact_sum(a.high, b.high);
    return lsh_exact_sum(highs.high, highs.low + (a.low + b.low));
}

static inline lsh_dd lsh_dd_negate(lsh_dd a) {
    return (lsh_dd){-a.high, -a.low};
}

static inline lsh_dd lsh_dd_subtract(lsh_dd a, lsh_dd b) {
    return lsh_dd_add(a, lsh_dd_negate(b));
}

/* a - b as a double, with no digits lost to cancellation. */
static inline double lsh_dd_difference(lsh_dd a, lsh_dd b) {
    return (a.high - b.high) + (a.low - b.low);
}

/* a * b, within 2^-102 of it. */
static inline lsh_dd lsh_dd_multiply(lsh_dd a, lsh_dd b) {
    const double high = a.high * b.high;
    return lsh_exact_sum(high, lsh_product_error(a.high, b.high, high) +
                                   (a.high * b.low + a.low * b.high));
}

/* a / b, by two steps of long division. */
static inline lsh_dd lsh_dd_divide(lsh_dd a, lsh_dd b) {
    const double high = a.high / b.high;
    const double rest = lsh_dd_difference(a, lsh_dd_multiply((lsh_dd){high, 0}, b));
    return lsh_exact_sum(high, rest / b.high);
}

static inline bool lsh_dd_less(lsh_dd a, lsh_dd b) {
    return a.high < b.high || (a.high == b.high && a.low < b.low);
}

static inline lsh_dd lsh_dd_clamp(lsh_dd value, lsh_dd low, lsh_dd high) {
    if (lsh_dd_less(value, low)) {
        return low;
    }
    return lsh_dd_less(high, value) ? high : value;
}

#endif
