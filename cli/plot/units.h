/* Lengths as a reader wants them: short numbers, in a unit that suits their size. */
#ifndef PLOT_UNITS_H
#define PLOT_UNITS_H

#include "base/failure.h"

typedef struct phrase {
    char text[160];
} phrase;

/* The unit of an axis, such as "km" or "1e6 ft". Its name may be empty. */
typedef struct unit {
    double size; /* in the data's unit */
    phrase name;
} unit;

PRINTF_LIKE(1, 2) phrase make_phrase(const char *format, ...);

/* Six significant digits or more, with an exponent only where it saves many zeros. */
phrase short_number(double number);

/* In these three, `data_unit` is PROJ's name for the unit of the data, or NULL. */
phrase length_phrase(double length, const char *data_unit);
phrase area_phrase(double area, const char *data_unit);

/* A unit in which `largest` is between 0.1 and 10,000. */
unit axis_unit(double largest, const char *data_unit);

/* "width (km)" */
phrase with_unit(const char *quantity, const unit *measure);

/* The largest of 1, 2 and 5 times a power of ten that is at most a positive number. */
double round_down(double number);

#endif
