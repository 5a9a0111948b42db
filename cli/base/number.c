/* A matching has millions of numbers, and printf with strtod takes microseconds for each. So those
 * of everyday size are rounded and checked in integers, with the same text as the result. */
#include "base/number.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef __SIZEOF_INT128__
__extension__ typedef unsigned __int128 wide;

/* digits / 10^decimals */
typedef struct fixed_point {
    uint64_t digits;
    int decimals;
} fixed_point;

/* Rounds to `result->decimals` places, and says whether that reads back as the same double. */
static bool round_to_decimals(double size, fixed_point *result) {
    int exponent;
    const uint64_t mantissa = (uint64_t)(frexp(size, &exponent) * 0x1p53);
    uint64_t fives = 1;
    for (int i = 0; i < result->decimals; i++) {
        fives *= 5;
    }
    /* size * 10^decimals = scaled / unit, and the next double is fives / unit further. */
    const wide scaled = (wide)mantissa * fives;
    const int shift = 53 - exponent - result->decimals;
    const wide unit = (wide)1 << shift;
    const wide below = scaled & (unit - 1);
    const uint64_t floor = (uint64_t)(scaled >> shift);
    const bool up = 2 * below > unit || (2 * below == unit && floor % 2 == 1);
    result->digits = floor + up;
    if (up) {
        return 2 * (unit - below) < fives;
    }
    return (mantissa == (uint64_t)1 << 52 ? 4 : 2) * below < fives;
}

static void write_fixed(fixed_point number, bool negative, char *text) {
    while (number.decimals > 0 && number.digits % 10 == 0) {
        number.digits /= 10;
        number.decimals--;
    }
    char reversed[24];
    int count = 0;
    while (number.digits > 0 || count <= number.decimals) {
        reversed[count++] = (char)('0' + number.digits % 10);
        number.digits /= 10;
    }
    if (negative) {
        *text++ = '-';
    }
    while (count > 0) {
        if (count == number.decimals) {
            *text++ = '.';
        }
        *text++ = reversed[--count];
    }
    *text = '\0';
}

static bool format_everyday(double number, char *text) {
    static const double tens[] = {1e-4, 1e-3, 1e-2, 1e-1, 1e0,  1e1,  1e2,  1e3,  1e4, 1e5,
                                  1e6,  1e7,  1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14};
    const double size = fabs(number);
    if (!(size >= 1e-4 && size < 1e14)) {
        return false;
    }
    int decade = 0;
    while (size >= tens[decade + 1]) {
        decade++;
    }
    fixed_point rounded = {.decimals = 18 - decade}; /* 15 digits; 17 always suffice */
    for (int more = 0; !round_to_decimals(size, &rounded) && more < 2; more++) {
        rounded.decimals++;
    }
    write_fixed(rounded, number < 0, text);
    return true;
}
#endif

number_text format_number(double number) {
    number_text result;
#ifdef __SIZEOF_INT128__
    if (format_everyday(number, result.text)) {
        return result;
    }
#endif
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(result.text, sizeof result.text, "%.*g", digits, number);
        if (strtod(result.text, NULL) == number) {
            break;
        }
    }
    return result;
}
