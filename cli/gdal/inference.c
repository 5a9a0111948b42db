/* Numbers are known by the plain way that programs write them, and dates by ISO 8601. */
#include "gdal/inference.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <cpl_conv.h>
#include <ogr_api.h>

#include "gdal/scanner.h"
#include "rules/heading.h"

enum { LONGEST_NUMBER = 64, EXACT_DIGITS = 15 };

bool inference_is_missing(const char *text) {
    text += strspn(text, BLANKS);
    return *text == '\0' ||
           cell_is_one_of((cell){text, text + strlen(text)}, "NA|N/A|#N/A|NaN|null");
}

/* Digits past the millisecond would be lost in a field of dates. */
static value_type date_type(const char *text) {
    OGRField date;
    const size_t length = strlen(text);
    const char *fraction = strchr(text, '.');
    if (length < 10 || text[4] != '-' || text[7] != '-' ||
        strspn(text, "0123456789-:.+TZ") < length ||
        (fraction != NULL && strspn(fraction + 1, "0123456789") > 3) ||
        !OGRParseDate(text, &date, 0)) {
        return VALUE_TEXT;
    }
    if (length == 10) {
        return VALUE_DATE;
    }
    return text[10] == 'T' ? VALUE_DATE_TIME : VALUE_TEXT;
}

typedef struct number_text {
    char text[LONGEST_NUMBER];
} number_text;

static number_text with_point(const char *text) {
    number_text copy;
    snprintf(copy.text, sizeof copy.text, "%s", text);
    char *comma = strchr(copy.text, ',');
    if (comma != NULL) {
        *comma = '.';
    }
    return copy;
}

/* An exponent has a sign or follows a point, unlike the E of a code such as 12E3. */
static value_type number_type(inference terms, const char *text, type_guess *guess) {
    text += strspn(text, BLANKS);
    const char *digits = text + (*text == '-');
    const size_t whole = strspn(digits, "0123456789");
    const char *rest = digits + whole;
    if (strlen(text) >= LONGEST_NUMBER || *text == '+' || (*digits == '0' && whole > 1) ||
        !is_number(terms.decimal_comma ? with_point(text).text : text) ||
        ((*rest == 'e' || *rest == 'E') && rest[1] != '+' && rest[1] != '-')) {
        return VALUE_TEXT;
    }
    if (rest[strspn(rest, BLANKS)] != '\0') {
        return isfinite(CPLAtof(with_point(text).text)) ? VALUE_REAL : VALUE_TEXT;
    }
    guess->has_long_one = guess->has_long_one || whole > EXACT_DIGITS;
    errno = 0;
    return strtoll(text, NULL, 10) != 0 && errno == ERANGE ? VALUE_TEXT : VALUE_INTEGER;
}

static bool is_numeric(value_type type) {
    return type == VALUE_INTEGER || type == VALUE_REAL;
}

void inference_add(inference terms, const char *text, type_guess *guess) {
    if (terms.numbers && inference_is_missing(text)) {
        return;
    }
    value_type own = terms.numbers ? number_type(terms, text, guess) : VALUE_TEXT;
    if (terms.numbers && (strcmp(text, "true") == 0 || strcmp(text, "false") == 0)) {
        own = VALUE_BOOLEAN;
    }
    own = own == VALUE_TEXT && terms.dates ? date_type(text) : own;
    if (guess->type == VALUE_NULL || guess->type == own) {
        guess->type = own;
    } else {
        guess->type = is_numeric(own) && is_numeric(guess->type) ? VALUE_REAL : VALUE_TEXT;
    }
    guess->type = guess->type == VALUE_REAL && guess->has_long_one ? VALUE_TEXT : guess->type;
}

value inference_value(const char *text, value_type type) {
    if (type == VALUE_BOOLEAN) {
        return boolean_value(*text == 't');
    }
    return type == VALUE_INTEGER
               ? integer_value(strtoll(text, NULL, 10))
               : real_value(CPLAtof(with_point(text + strspn(text, BLANKS)).text));
}
