/* Prints digests of the library's results, which must be the same natively and as WebAssembly. It
 * needs only libc. It fails if the exact product differs from this C library's `fma`. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "base/fma.h"
#include "reliability/calls.h"
#include "support/require.h"

/* The tests' helpers choose a spacing with this, and C libraries disagree on its last bit. */
double hypot(double x, double y) {
    return sqrt(x * x + y * y);
}

static double random_factor(generator *random) {
    const int exponent = (int)random_below(random, 800) - 400;
    return ldexp(random_unit(random) - 0.5, exponent);
}

/* Natively `fma` is the processor's or glibc's, so an equal digest vouches for both ways here. */
static void print_products(void) {
    generator random = {1};
    double sum = 0;
    for (size_t i = 0; i < 200000; i++) {
        const double a = random_factor(&random);
        const double b = random_factor(&random);
        const double error = lsh_product_error(a, b, a * b);
        REQUIRE(error == fma(a, b, -(a * b)));
        sum += error / (a * b);
    }
    printf("products: %a\n", sum);
}

/* The shapes come from sines, whose last bits depend on the C library. */
static void round_shape(test_shape *shape) {
    for (size_t i = 0; i < shape->count; i++) {
        shape->points[i].x = round(shape->points[i].x * 1e6) / 1e6;
        shape->points[i].y = round(shape->points[i].y * 1e6) / 1e6;
    }
}

int main(void) {
    print_products();
    for (size_t i = 0; i < 2 * SHAPE_KINDS * SETTINGS; i++) {
        test_shape shape = shape_make(i % SHAPE_KINDS, 40 + 4 * i, i);
        round_shape(&shape);
        const leash_options options = options_of_setting(i % SETTINGS);
        session open = session_open(&shape, &options);
        printf("digest %zu: %016" PRIx64 "\n", i, session_digest(&open, 0));
        session_close(&open);
        shape_free(&shape);
    }
    return fflush(stdout);
}
