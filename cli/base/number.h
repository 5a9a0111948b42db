/* Doubles as text that reads back to the same bits. */
#ifndef BASE_NUMBER_H
#define BASE_NUMBER_H

typedef struct number_text {
    char text[32];
} number_text;

/* The fewest digits that round-trip, as in printf("%s", format_number(x).text). */
number_text format_number(double number);

#endif
