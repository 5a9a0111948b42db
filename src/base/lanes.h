/* Several doubles side by side: four with AVX2, two with NEON. Arithmetic on them is written with
 * the usual operators, and each lane is rounded exactly as a plain double would be.
 *
 * LSH_LANES is defined only where there is such a path. A function that uses lanes is marked
 * LSH_WIDE, and may be called only if lsh_has_lanes(). It does what it can of a pass, and leaves
 * the rest to its scalar twin, which is all there is on other processors and compilers. */
#ifndef LSH_LANES_H
#define LSH_LANES_H

#include <stddef.h>

#include "geoleash.h"

/* GCC for Windows misaligns AVX values on the stack. */
#if defined(__GNUC__) && defined(__x86_64__) && !defined(_WIN32) && !defined(LSH_PORTABLE)

#include <immintrin.h>

#define LSH_LANES 4
#define LSH_WIDE __attribute__((target("avx2")))
typedef __m256d lsh_lanes;

/* Reads what the compiler's runtime found out when the program was loaded. */
static inline bool lsh_has_lanes(void) {
    return __builtin_cpu_supports("avx2");
}

LSH_WIDE static inline lsh_lanes lsh_lanes_of(double value) {
    return _mm256_set1_pd(value);
}

/* The coordinates of points[0], points[stride], and so on. */
LSH_WIDE static inline void lsh_lanes_load(const leash_point *points, ptrdiff_t stride,
                                           lsh_lanes *x, lsh_lanes *y) {
    const lsh_lanes even =
        _mm256_set_m128d(_mm_loadu_pd(&points[2 * stride].x), _mm_loadu_pd(&points[0].x));
    const lsh_lanes odd =
        _mm256_set_m128d(_mm_loadu_pd(&points[3 * stride].x), _mm_loadu_pd(&points[stride].x));
    *x = _mm256_unpacklo_pd(even, odd);
    *y = _mm256_unpackhi_pd(even, odd);
}

/* A bit for each lane in which a < b. */
LSH_WIDE static inline unsigned lsh_lanes_less(lsh_lanes a, lsh_lanes b) {
    return (unsigned)_mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_LT_OQ));
}

LSH_WIDE static inline lsh_lanes lsh_lanes_abs(lsh_lanes a) {
    return _mm256_andnot_pd(lsh_lanes_of(-0.0), a);
}

/* For each lane of `now`, the one before it; the first gets the last of `earlier`. */
LSH_WIDE static inline lsh_lanes lsh_lanes_before(lsh_lanes earlier, lsh_lanes now) {
    return _mm256_shuffle_pd(_mm256_permute2f128_pd(earlier, now, 0x21), now, 5);
}

#elif defined(__GNUC__) && defined(__aarch64__) && defined(__ARM_NEON) && !defined(LSH_PORTABLE)

#include <arm_neon.h>

#define LSH_LANES 2
#define LSH_WIDE
typedef float64x2_t lsh_lanes;

static inline bool lsh_has_lanes(void) {
    return true;
}

static inline lsh_lanes lsh_lanes_of(double value) {
    return vdupq_n_f64(value);
}

static inline void lsh_lanes_load(const leash_point *points, ptrdiff_t stride, lsh_lanes *x,
                                  lsh_lanes *y) {
    const lsh_lanes first = vld1q_f64(&points[0].x);
    const lsh_lanes second = vld1q_f64(&points[stride].x);
    *x = vzip1q_f64(first, second);
    *y = vzip2q_f64(first, second);
}

static inline unsigned lsh_lanes_less(lsh_lanes a, lsh_lanes b) {
    return (unsigned)vaddvq_u64(vandq_u64(vcltq_f64(a, b), (uint64x2_t){1, 2}));
}

static inline lsh_lanes lsh_lanes_abs(lsh_lanes a) {
    return vabsq_f64(a);
}

static inline lsh_lanes lsh_lanes_before(lsh_lanes earlier, lsh_lanes now) {
    return vextq_f64(earlier, now, 1);
}

#endif

#if defined(LSH_LANES)

/* The value of `call`, which is to a wide function, or `otherwise` if it can't be made. */
#define LSH_IF_WIDE(call, otherwise) (lsh_has_lanes() ? (call) : (otherwise))

enum { LSH_ALL_LANES = (1 << LSH_LANES) - 1 };

/* As in double_double.h. */
typedef struct lsh_dd_lanes {
    lsh_lanes high;
    lsh_lanes low;
} lsh_dd_lanes;

LSH_WIDE static inline lsh_dd_lanes lsh_lanes_exact_sum(lsh_lanes a, lsh_lanes b) {
    const lsh_lanes sum = a + b;
    const lsh_lanes from_b = sum - a;
    return (lsh_dd_lanes){sum, (a - (sum - from_b)) + (b - from_b)};
}

LSH_WIDE static inline lsh_dd_lanes lsh_lanes_dd_add(lsh_dd_lanes a, lsh_dd_lanes b) {
    const lsh_dd_lanes highs = lsh_lanes_exact_sum(a.high, b.high);
    return lsh_lanes_exact_sum(highs.high, highs.low + (a.low + b.low));
}

LSH_WIDE static inline unsigned lsh_lanes_dd_less(lsh_dd_lanes a, lsh_dd_lanes b) {
    return lsh_lanes_less(a.high, b.high) |
           (~lsh_lanes_less(b.high, a.high) & lsh_lanes_less(a.low, b.low));
}

#else

#define LSH_IF_WIDE(call, otherwise) (otherwise)

#endif

#endif
