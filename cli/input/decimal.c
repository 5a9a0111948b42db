/* Plain numbers of up to 19 digits are converted exactly in integers. Any other spelling is first
 * rewritten as a plain one, and what is still too long or too large goes to strtod. */
#include "input/decimal.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "input/angle.h"

enum { LONGEST_NUMBER = 1200 }; /* any double, written out in full */

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* digits * 10^exponent, if that can be rounded once. */
static bool scale_exactly(uint64_t digits, long exponent, double *number) {
    static const double tens[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                  1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                  1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    if (labs(exponent) > 22) {
        return false;
    }
    if (digits <= (uint64_t)1 << 53) {
        *number = exponent < 0 ? (double)digits / tens[-exponent] : (double)digits * tens[exponent];
        return true;
    }
#ifdef __SIZEOF_INT128__
    if (exponent <= 0) {
        /* Divide by 5^k to 62 or 63 bits; the lowest bit records whether anything was left. */
        __extension__ typedef unsigned __int128 wide;
        const uint64_t fives = (uint64_t)(tens[-exponent] / (double)(1L << -exponent));
        const int shift = 62 + __builtin_clzll(digits) - __builtin_clzll(fives);
        const wide dividend = shift >= 0 ? (wide)digits << shift : digits;
        const uint64_t quotient = (uint64_t)(dividend / fives);
        const uint64_t inexact = (wide)quotient * fives != dividend;
        *number = ldexp((double)(quotient | inexact), (int)exponent - (shift >= 0 ? shift : 0));
        return true;
    }
#endif
    return false;
}

/* The parts of [sign] digits [mark digits] [e [sign] digits]. */
typedef struct plain_number {
    uint64_t digits;
    long digit_count; /* without leading zeros; `digits` holds them if they are at most 19 */
    long exponent;
    bool marked;
} plain_number;

static const char *read_digits(const char *at, const char *end, plain_number *plain) {
    if (plain->digit_count == 0) {
        while (at < end && *at == '0') {
            at++;
        }
    }
    const char *first = at;
    uint64_t digits = plain->digits;
    for (; at < end && is_digit(*at); at++) {
        digits = 10 * digits + (uint64_t)(*at - '0');
    }
    plain->digits = digits;
    plain->digit_count += at - first;
    return at;
}

static bool read_exponent(const char *at, const char *end, plain_number *plain) {
    if (*at != 'e' && *at != 'E') {
        return false;
    }
    at++;
    const bool negative = at < end && *at == '-';
    at += at < end && (*at == '-' || *at == '+');
    plain_number power = {0};
    if (at == end || read_digits(at, end, &power) != end) {
        return false;
    }
    const long size = power.digit_count > 8 ? 100000000 : (long)power.digits;
    plain->exponent += negative ? -size : size;
    return true;
}

static bool convert_with_strtod(cell text, double *number) {
    char copy[LONGEST_NUMBER + 1];
    const size_t length = (size_t)(text.end - text.start);
    if (length > LONGEST_NUMBER) {
        return false;
    }
    memcpy(copy, text.start, length);
    copy[length] = '\0';
    char *comma = strchr(copy, ',');
    if (comma != NULL) {
        *comma = '.';
    }
    *number = strtod(copy, NULL);
    return true;
}

static bool read_plain(cell text, char mark, decimal *result) {
    const bool negative = *text.start == '-';
    const char *whole = text.start + (negative || *text.start == '+');
    plain_number plain = {0};
    const char *at = read_digits(whole, text.end, &plain);
    if (at < text.end && *at == mark) {
        const char *fraction = at + 1;
        at = read_digits(fraction, text.end, &plain);
        plain.exponent = fraction - at;
        plain.marked = true;
    }
    if (at - whole == plain.marked || (at < text.end && !read_exponent(at, text.end, &plain))) {
        return false;
    }
    double size;
    if ((plain.digit_count > 19 || !scale_exactly(plain.digits, plain.exponent, &size)) &&
        !convert_with_strtod((cell){whole, text.end}, &size)) {
        return false;
    }
    *result = (decimal){.kind = isinf(size) ? DECIMAL_INFINITE : DECIMAL_NUMBER,
                        .mark = (char)(plain.marked ? mark : 0),
                        .number = negative ? -size : size};
    return true;
}

/* What a character outside ASCII, in UTF-8 or Windows-1252, stands for in a number. */
static const struct {
    const char *bytes;
    const char *plain;
} spellings[] = {
    {"\xE2\x88\x92", "-"}, {"\xE2\x80\x93", "-"}, {"\xC2\xA0", " "},     {"\xE2\x80\xAF", " "},
    {"\xE2\x80\x89", " "}, {"\xE3\x80\x80", " "}, {"\xE2\x80\x99", "'"}, {"\xE2\x80\x8B", ""},
    {"\xE2\x80\x8E", ""},  {"\xE2\x80\x8F", ""},  {"\xEF\xBB\xBF", ""},  {"\xA0", " "},
    {"\x96", "-"},         {"\x92", "'"},
};

/* The cell in ASCII as far as it goes; `ascii` has room for all of it. */
static void respell(cell text, char *ascii) {
    char *out = ascii;
    for (const char *at = text.start; at < text.end;) {
        size_t i = (unsigned char)*at < 0x80 ? SIZE_MAX : 0;
        const size_t count = sizeof spellings / sizeof *spellings;
        while (i < count && strncmp(at, spellings[i].bytes, strlen(spellings[i].bytes)) != 0) {
            i++;
        }
        if (i < count) {
            out = stpcpy(out, spellings[i].plain);
            at += strlen(spellings[i].bytes);
        } else if (at[0] == '\xEF' && at[1] == '\xBC' && (unsigned char)at[2] > 0x80) {
            *out++ = (char)((unsigned char)at[2] - 0x60); /* the full-width forms */
            at += 3;
        } else {
            *out++ = *at++;
        }
    }
    *out = '\0';
}

/* Without blanks, a degree sign, and what keeps a number as text in a spreadsheet: '1.5, ="1.5". */
static cell unwrap(const char *ascii) {
    ascii += strspn(ascii, " '=\"");
    size_t length = strlen(ascii);
    while (length > 0 && strchr(" '\"", ascii[length - 1]) != NULL) {
        length--;
    }
    if (length > 1 && ascii[length - 1] == '\xB0') {
        length -= ascii[length - 2] == '\xC2' ? 2 : 1;
    }
    return (cell){ascii, ascii + length};
}

/* Reads 1,234,567.8 and its like, with `mark` as the decimal mark. Groups must be of three digits,
 * or of two before the last as in India, so that neither a date nor a list passes for a number. */
static bool read_grouped(cell text, char mark, decimal *result) {
    const size_t sign = *text.start == '-' || *text.start == '+';
    const size_t lead = strspn(text.start + sign, "0123456789");
    const char *at = text.start + sign + lead;
    const char group = *at;
    if (lead < 1 || lead > 3 || text.start[sign] == '0' || at >= text.end || group == mark ||
        strchr(".,' ", group) == NULL) {
        return false;
    }
    char joined[LONGEST_NUMBER + 1];
    size_t length = sign + lead;
    memcpy(joined, text.start, length);
    while (at < text.end && *at == group) {
        const size_t digits = strspn(++at, "0123456789");
        if (digits != 3 && !(digits == 2 && group == ',' && at[2] == ',')) {
            return false;
        }
        memcpy(joined + length, at, digits);
        length += digits;
        at += digits;
    }
    memcpy(joined + length, at, (size_t)(text.end - at));
    if (!read_plain((cell){joined, joined + length + (text.end - at)}, mark, result)) {
        return false;
    }
    if (group == '.' || group == ',') {
        result->mark = mark;
    }
    return true;
}

static bool read_with_mark(cell text, char mark, decimal *result) {
    return read_plain(text, mark, result) || read_grouped(text, mark, result);
}

static decimal_kind word_kind(cell text) {
    text.start += *text.start == '-' || *text.start == '+';
    if (cell_is_empty(text) || cell_is_one_of(text, "nan|na|n/a|#n/a|#nv|<na>|null|none|\\n")) {
        return DECIMAL_MISSING;
    }
    return cell_is_one_of(text, "inf|infinity|\xE2\x88\x9E") ? DECIMAL_INFINITE : DECIMAL_TEXT;
}

static decimal read_any_spelling(cell text, char mark) {
    if (text.end - text.start > LONGEST_NUMBER) {
        return (decimal){.kind = DECIMAL_TEXT};
    }
    char ascii[LONGEST_NUMBER + 1];
    respell(text, ascii);
    text = unwrap(ascii);
    if (cell_is_empty(text)) {
        return (decimal){.kind = DECIMAL_BLANK};
    }
    decimal with_point;
    decimal with_comma;
    const bool point = read_with_mark(text, '.', &with_point);
    const bool comma = read_with_mark(text, ',', &with_comma);
    if (!point && !comma) {
        decimal angle;
        return angle_read(ascii, &angle) ? angle : (decimal){.kind = word_kind(text)};
    }
    if (point && comma && mark == 0 && with_point.number != with_comma.number) {
        decimal smaller =
            fabs(with_point.number) < fabs(with_comma.number) ? with_point : with_comma;
        smaller.kind = DECIMAL_AMBIGUOUS;
        return smaller;
    }
    return point && (!comma || mark != ',') ? with_point : with_comma;
}

decimal decimal_read(cell text, char mark) {
    decimal result = {.kind = DECIMAL_BLANK};
    if (cell_is_empty(text)) {
        return result;
    }
    /* While the mark isn't known, only a number without one is beyond doubt. */
    if (read_plain(text, (char)(mark != 0 ? mark : '.'), &result) &&
        (mark != 0 || result.mark == 0)) {
        return result;
    }
    return read_any_spelling(text, mark);
}
