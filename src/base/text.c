/* Most coordinates have few decimals, and most positions none. Those are written from integers,
 * which is shorter than printf's 17 digits and much faster. */
#include "base/text.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { DECIMALS = 6, LONGEST_NUMBER = 40 };

void lsh_flush(lsh_text *text) {
    text->refused = text->refused || !text->write(text->user, text->waiting, text->used);
    text->used = 0;
}

static void put(lsh_text *text, char letter) {
    if (text->used == sizeof text->waiting) {
        lsh_flush(text);
    }
    text->waiting[text->used++] = letter;
}

void lsh_write(lsh_text *text, const char *words) {
    for (; *words; words++) {
        put(text, *words);
    }
}

static void write_millionths(lsh_text *text, uint64_t millionths) {
    int decimals = DECIMALS;
    for (; decimals > 0 && millionths % 10 == 0; decimals--) {
        millionths /= 10;
    }
    char digits[LONGEST_NUMBER];
    int count = 0;
    for (; millionths > 0 || count <= decimals; millionths /= 10) {
        digits[count++] = (char)('0' + millionths % 10);
    }
    while (count > 0) {
        lsh_write(text, count == decimals ? "." : "");
        put(text, digits[--count]);
    }
}

/* A quotient of two doubles is rounded just as a reader rounds the decimal. */
void lsh_write_number(lsh_text *text, double number) {
    const double size = fabs(number);
    const double millionths = floor(size * 1e6 + 0.5);
    lsh_write(text, number < 0 ? "-" : "");
    if (millionths < 0x1p53 && millionths / 1e6 == size) {
        write_millionths(text, (uint64_t)millionths);
        return;
    }
    char digits[LONGEST_NUMBER];
    snprintf(digits, sizeof digits, "%.17g", size);
    /* Whatever else there is, of one byte or several, is the locale's decimal point. */
    static const char plain[] = "0123456789e+-";
    const size_t whole = strspn(digits, plain);
    const size_t point = strcspn(digits + whole, plain);
    digits[whole] = 0;
    lsh_write(text, digits);
    if (point > 0) {
        put(text, '.');
        lsh_write(text, digits + whole + point);
    }
}

leash_status lsh_text_status(const lsh_context *context, const lsh_text *text) {
    return text->refused ? LSH_FAIL(context, LEASH_CANCELLED, "cancelled: the text was refused")
                         : LEASH_OK;
}
