/* cmocka, with the headers that it needs before it and a comparison of doubles. */
#ifndef TESTING_H
#define TESTING_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define assert_near(actual, expected, tolerance)                                                   \
    do {                                                                                           \
        const double near_actual = (actual);                                                       \
        const double near_expected = (expected);                                                   \
        if (!(fabs(near_actual - near_expected) <= (tolerance))) {                                 \
            fail_msg("%s is %.17g, expected %.17g", #actual, near_actual, near_expected);          \
        }                                                                                          \
    } while (0)

#endif
