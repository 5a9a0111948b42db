/* The slow path of the orientation test: the determinant as an exact sum of doubles, after
 * Shewchuk, "Adaptive precision floating-point arithmetic and fast robust geometric predicates". */
#include "geometry/predicates.h"

#include "base/double_double.h"
#include "base/invariant.h"

/* The determinant is 8 products of two doubles each, and adding one adds at most one term. */
enum { MOST_TERMS = 16 };

/* Nonzero terms that don't overlap, smallest first. */
typedef struct expansion {
    double terms[MOST_TERMS];
    int count;
} expansion;

static void add(expansion *sum, double value) {
    LSH_ASSERT(sum->count < MOST_TERMS);
    int kept = 0;
    for (int i = 0; i < sum->count; i++) {
        const lsh_dd step = lsh_exact_sum(value, sum->terms[i]);
        if (step.low != 0) {
            sum->terms[kept++] = step.low;
        }
        value = step.high;
    }
    if (value != 0) {
        sum->terms[kept++] = value;
    }
    sum->count = kept;
}

static void add_product(expansion *sum, double a, double b) {
    if (a != 0 && b != 0) {
        const double product = a * b;
        add(sum, lsh_product_error(a, b, product));
        add(sum, product);
    }
}

static void add_dd_product(expansion *sum, lsh_dd a, lsh_dd b) {
    add_product(sum, a.low, b.low);
    add_product(sum, a.low, b.high);
    add_product(sum, a.high, b.low);
    add_product(sum, a.high, b.high);
}

double lsh_exact_area(leash_point a, leash_point b, leash_point c) {
    expansion sum;
    sum.count = 0;
    add_dd_product(&sum, lsh_exact_sum(b.x, -a.x), lsh_exact_sum(c.y, -a.y));
    add_dd_product(&sum, lsh_exact_sum(a.y, -b.y), lsh_exact_sum(c.x, -a.x));
    /* Largest first: terms that cancel do so exactly, before any is rounded away. */
    double area = 0;
    double rest = 0;
    for (int i = sum.count; i-- > 0;) {
        const lsh_dd step = lsh_exact_sum(area, sum.terms[i]);
        area = step.high;
        rest += step.low;
    }
    return area + rest;
}
