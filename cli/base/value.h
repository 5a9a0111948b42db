/* The typed cells that attributes are read as and results are written from. */
#ifndef BASE_VALUE_H
#define BASE_VALUE_H

#include <stdbool.h>
#include <stdint.h>

typedef enum value_type {
    VALUE_NULL = 0, /* an empty cell, in a column of any type */
    VALUE_TEXT,     /* also lists and nested JSON; may be invalid UTF-8 */
    VALUE_INTEGER,
    VALUE_REAL,
    VALUE_BOOLEAN,
    VALUE_DATE, /* only columns have these two types; their cells are text in ISO 8601 */
    VALUE_DATE_TIME
} value_type;

typedef struct value {
    value_type type;
    union {
        const char *text;
        int64_t integer;
        double real;
        bool boolean;
    };
} value;

typedef struct column {
    const char *name;
    value_type type;
} column;

static inline value null_value(void) {
    return (value){.type = VALUE_NULL};
}

static inline value text_value(const char *text) {
    return (value){.type = VALUE_TEXT, .text = text};
}

static inline value integer_value(int64_t integer) {
    return (value){.type = VALUE_INTEGER, .integer = integer};
}

static inline value real_value(double real) {
    return (value){.type = VALUE_REAL, .real = real};
}

static inline value boolean_value(bool boolean) {
    return (value){.type = VALUE_BOOLEAN, .boolean = boolean};
}

#endif
