/* The number in a cell, however a spreadsheet or a person wrote it, correctly rounded. */
#ifndef INPUT_DECIMAL_H
#define INPUT_DECIMAL_H

#include "input/record.h"

typedef enum decimal_kind {
    DECIMAL_NUMBER,
    DECIMAL_AMBIGUOUS, /* such as 1,234: its one mark may set off decimals or thousands */
    DECIMAL_BLANK,
    DECIMAL_MISSING, /* NaN, NA, null, #N/A */
    DECIMAL_INFINITE,
    DECIMAL_TEXT
} decimal_kind;

typedef struct decimal {
    decimal_kind kind;
    char mark;     /* '.' or ',' where the cell shows which is its decimal mark, else 0 */
    bool is_angle; /* it has minutes or a hemisphere */
    unsigned char
        along; /* the axis that its hemisphere says; small, to keep the struct in registers */
    double number;
} decimal;

/* `mark` is the table's decimal mark, which settles what is ambiguous; 0 if it isn't known. For
 * DECIMAL_AMBIGUOUS, the result's `mark` and `number` are those of reading it as decimals. */
decimal decimal_read(cell text, char mark);

#endif
