/* What the exact predicates and the sweep ask of the system, and each fallback for it, against
 * exact arithmetic and against each other. */
#include <float.h>
#include <gmp.h>

#include "base/compiler.h"
#include "base/fma.h"
#include "support/data.h"
#include "support/random.h"
#include "support/testing.h"

/* Whether `error` is a * b - product, to within half the least double. */
static bool is_right(double a, double b, double product, double error) {
    const double values[] = {a, b, product, error, DBL_TRUE_MIN};
    mpq_t exact[5];
    for (size_t i = 0; i < 5; i++) {
        mpq_init(exact[i]);
        mpq_set_d(exact[i], values[i]);
    }
    mpq_mul(exact[0], exact[0], exact[1]);
    mpq_sub(exact[0], exact[0], exact[2]);
    mpq_sub(exact[0], exact[0], exact[3]);
    mpq_abs(exact[0], exact[0]);
    mpq_mul_2exp(exact[0], exact[0], 1);
    const bool right = mpq_cmp(exact[0], exact[4]) <= 0;
    for (size_t i = 0; i < 5; i++) {
        mpq_clear(exact[i]);
    }
    return right;
}

static void check_product(double a, double b) {
    const double product = a * b;
    if (!isfinite(product)) {
        return;
    }
    const double native = lsh_product_error(a, b, product);
    const double portable = lsh_portable_product_error(a, b, product);
    if (portable != native || !is_right(a, b, product, native)) {
        fail_msg("%a * %a: the error is %a, or by the fallback %a", a, b, native, portable);
    }
}

static void products_at_the_ends_of_the_range(void **state) {
    (void)state;
    const double digits[] = {0, 1, 1 + 0x1p-52, 1 + 0x1p-26, 1 + 0x1p-27, -4.0 / 3, 2 - 0x1p-52};
    const int exponents[] = {-1074, -1023, -1022, -970, -901, -900, -512, -511, -450, -53,
                             -1,    0,     1,     450,  511,  512,  900,  901,  996,  1023};
    const size_t kinds = sizeof digits / sizeof *digits;
    const size_t count = kinds * (sizeof exponents / sizeof *exponents);
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < count; j++) {
            check_product(ldexp(digits[i % kinds], exponents[i / kinds]),
                          ldexp(digits[j % kinds], exponents[j / kinds]));
        }
    }
}

static double random_double(generator *random) {
    const double digits = (1 + random_unit(random)) * (random_below(random, 2) ? 1 : -1);
    return ldexp(digits, (int)random_below(random, 2097) - 1074);
}

static void products_of_any_size(void **state) {
    (void)state;
    generator random = {1};
    for (size_t round = 0; round < test_rounds(200000); round++) {
        const double a = random_double(&random);
        check_product(a, random_double(&random));
    }
}

static void highest_and_lowest_bits(void **state) {
    (void)state;
    generator random = {2};
    for (unsigned high = 0; high < 64; high++) {
        for (unsigned low = 0; low <= high; low++) {
            const uint64_t ends = (uint64_t)1 << high | (uint64_t)1 << low;
            const uint64_t between = ((uint64_t)1 << high) - ((uint64_t)1 << low);
            const uint64_t bits = ends | (random_bits(&random) & between);
            assert_int_equal(lsh_highest_bit(bits), high);
            assert_int_equal(lsh_portable_highest_bit(bits), high);
            if (low < 32) {
                assert_int_equal(lsh_lowest_bit((uint32_t)bits), low);
                assert_int_equal(lsh_portable_lowest_bit((uint32_t)bits), low);
            }
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(products_at_the_ends_of_the_range),
        cmocka_unit_test(products_of_any_size),
        cmocka_unit_test(highest_and_lowest_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
