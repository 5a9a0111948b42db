/* What the library asks of the system must work there: two threads that run at once, and atomics
 * between them. It also says how often this C library's `fma` is wrong. */
#include <math.h>

#include "base/atomic.h"
#include "base/fma.h"
#include "base/thread.h"
#include "support/random.h"
#include "support/require.h"

enum { ROUNDS = 1000000 };

typedef struct race {
    lsh_atomic_size arrived;
    lsh_atomic_size count;
    lsh_atomic_size winners;
    lsh_atomic_pointer prize;
} race;

/* Run one after the other, the first would wait for ever. */
static void run(void *data) {
    race *shared = data;
    lsh_atomic_add(&shared->arrived, 1);
    while (lsh_atomic_load(&shared->arrived) < 2) {
    }
    lsh_atomic_add(&shared->winners, lsh_atomic_publish(&shared->prize, shared));
    for (size_t i = 0; i < ROUNDS; i++) {
        lsh_atomic_add(&shared->count, 2);
        lsh_atomic_decrement(&shared->count);
    }
}

static void check_threads(void) {
    const size_t start = SIZE_MAX / 2; /* so that the count carries through every bit */
    race shared = {0};
    lsh_atomic_store(&shared.count, start);
    REQUIRE(lsh_run_side_by_side(run, run, &shared));
    REQUIRE(lsh_atomic_load(&shared.count) == start + 2 * ROUNDS);
    REQUIRE(lsh_atomic_load(&shared.winners) == 1);
    REQUIRE(lsh_atomic_get(&shared.prize) == &shared);
}

/* Whole numbers below 2^53, so that 64-bit arithmetic knows the error of their product. */
static void check_products(void) {
    double (*volatile library_fma)(double, double, double) = fma;
    generator random = {1};
    size_t wrong = 0;
    for (size_t i = 0; i < ROUNDS; i++) {
        const uint64_t a = random_bits(&random) >> 11;
        const uint64_t b = random_bits(&random) >> 11;
        const double product = (double)a * (double)b;
        const double low_bits = product - floor(product * 0x1p-64) * 0x1p64;
        const double error = (double)(int64_t)(a * b - (uint64_t)low_bits);
        REQUIRE(lsh_product_error((double)a, (double)b, product) == error);
        wrong += library_fma((double)a, (double)b, -product) != error;
    }
    printf("of %d products, ours are exact; the C library's fma is wrong on %zu\n", ROUNDS, wrong);
}

int main(void) {
    check_threads();
    check_products();
    return fflush(stdout);
}
