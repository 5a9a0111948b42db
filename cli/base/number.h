/* Doubles as text that reads back to the same bits. */
#ifndef BASE_NUMBER_H
#define BASE_NUMBER_H

typedef struct number_text {
    char text[32];
} number_text;

/* As %.15g, or with 16 or 17 digits where it takes them to read back; for
 * use as in printf("%s", format_number(x).text). */
number_text format_number(double number);

#endif
