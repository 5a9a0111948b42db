/* Numbers of about 106 bits, as the sum of two doubles (Dekker, Knuth). Distances along a shore are
 * long sums that we later subtract; in plain doubles a continent's perimeter would eat the digits
 * of a ditch's width. `high` is always the sum rounded to nearest, so order is lexicographic. */
#ifndef LSH_WIDE_H
#define LSH_WIDE_H

#include <math.h>
#include <stdbool.h>

typedef struct lsh_wide {
    double high;
    double low;
} lsh_wide;

/* a + b, exactly. */
static inline lsh_wide lsh_exact_sum(double a, double b) {
    const double sum = a + b;
    const double from_b = sum - a;
    return (lsh_wide){sum, (a - (sum - from_b)) + (b - from_b)};
}

/* a + b, within 2^-104 of |a| + |b|. */
static inline lsh_wide lsh_wide_add(lsh_wide a, lsh_wide b) {
    const lsh_wide highs = lsh_exact_sum(a.high, b.high);
    return lsh_exact_sum(highs.high, highs.low + (a.low + b.low));
}

static inline lsh_wide lsh_wide_negate(lsh_wide a) {
    return (lsh_wide){-a.high, -a.low};
}

static inline lsh_wide lsh_wide_subtract(lsh_wide a, lsh_wide b) {
    return lsh_wide_add(a, lsh_wide_negate(b));
}

/* a - b as a double, with no digits lost to cancellation. */
static inline double lsh_wide_difference(lsh_wide a, lsh_wide b) {
    return (a.high - b.high) + (a.low - b.low);
}

/* a * b, within 2^-102 of it. */
static inline lsh_wide lsh_wide_multiply(lsh_wide a, lsh_wide b) {
    const double high = a.high * b.high;
    return lsh_exact_sum(high, fma(a.high, b.high, -high) + (a.high * b.low + a.low * b.high));
}

/* a / b, by two steps of long division. */
static inline lsh_wide lsh_wide_divide(lsh_wide a, lsh_wide b) {
    const double high = a.high / b.high;
    const double rest = lsh_wide_difference(a, lsh_wide_multiply((lsh_wide){high, 0}, b));
    return lsh_exact_sum(high, rest / b.high);
}

static inline bool lsh_wide_less(lsh_wide a, lsh_wide b) {
    return a.high < b.high || (a.high == b.high && a.low < b.low);
}

static inline lsh_wide lsh_wide_clamp(lsh_wide value, lsh_wide low, lsh_wide high) {
    if (lsh_wide_less(value, low)) {
        return low;
    }
    return lsh_wide_less(high, value) ? high : value;
}

#endif
