/* The types of columns that a format holds as text. */
#ifndef GDAL_INFERENCE_H
#define GDAL_INFERENCE_H

#include "base/value.h"

typedef struct inference {
    bool numbers;       /* and truth values */
    bool decimal_comma; /* it stands for the point too */
    bool dates;
} inference;

/* What the cells so far have been. */
typedef struct type_guess {
    value_type type;   /* VALUE_NULL while all are empty */
    bool has_long_one; /* a whole number that a real would round */
} type_guess;

/* A column has a type only if no cell would lose by it: so "007" and "+31" keep theirs text. */
void inference_add(inference terms, const char *text, type_guess *guess);

/* Empty, or NA and the like. In a column of numbers or dates that is no value. */
bool inference_is_missing(const char *text);

/* Any other cell of a column that was found to hold numbers or truth values. */
value inference_value(const char *text, value_type type);

#endif
