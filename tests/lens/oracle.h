/* What two curves that may cross should give, by testing every two edges in rational arithmetic and
 * handing each lens to the quadratic reference. It shares nothing with the library. */
#ifndef ORACLE_H
#define ORACLE_H

#include "support/library.h"

typedef struct test_curve {
    const leash_point *points;
    size_t count;
} test_curve;

#define CURVE(...)                                                                                 \
    ((test_curve){(const leash_point[]){__VA_ARGS__},                                              \
                  sizeof((const leash_point[]){__VA_ARGS__}) / sizeof(leash_point)})

typedef enum verdict {
    CURVE_MEETS_ITSELF,
    OUT_OF_ORDER,
    END_IS_BLOCKED,  /* a first or last lens is neither simple nor on one line */
    LENS_IS_BLURRED, /* another is so once its tips are rounded, and the distance leaves it out */
    MEASURED
} verdict;

typedef struct expectation {
    verdict kind;
    size_t meetings;
    double distance;
} expectation;

/* The curves are open and run the same way. They may repeat points. */
expectation oracle_expect(const test_curve curves[2], leash_metric metric);

#endif
