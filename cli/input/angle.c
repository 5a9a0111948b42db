/* Takes a hemisphere, and up to three numbers with their marks. Nothing may be left over. */
#include "input/angle.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* What may follow degrees, minutes and seconds; the longer spellings first. */
static const char *const marks[3][8] = {
    {"°", "º", "˚", "\xB0", "\xBA", "deg", "d"},
    {"′", "´", "\xB4", "'", "m"},
    {"″", "”", "′′", "\x94", "\"\"", "\"", "''"},
};

static const char *skip_mark(const char *at, size_t place) {
    at += strspn(at, " ");
    for (const char *const *mark = marks[place]; *mark != NULL; mark++) {
        if (strncmp(at, *mark, strlen(*mark)) == 0) {
            return at + strlen(*mark);
        }
    }
    /* After "d" and "m", an "s" is seconds and not south. */
    return at + (place == 2 && *at == 's');
}

static char take_hemisphere(const char **at) {
    *at += strspn(*at, " ");
    const char letter = (char)toupper((unsigned char)**at);
    if (letter == '\0' || strchr("NSEW", letter) == NULL) {
        return 0;
    }
    *at += 1 + strspn(*at + 1, " ");
    return letter;
}

/* Without a sign or an exponent, and with either decimal mark. */
static const char *take_number(const char *at, double *number, bool *whole) {
    char copy[32] = "";
    size_t length = strspn(at, "0123456789");
    *whole = at[length] != '.' && at[length] != ',';
    const size_t mark = length;
    length += *whole ? 0 : 1 + strspn(at + length + 1, "0123456789");
    memcpy(copy, at, length < sizeof copy ? length : sizeof copy - 1);
    if (!*whole && mark < sizeof copy - 1) {
        copy[mark] = '.';
    }
    *number = strtod(copy, NULL);
    return at + length;
}

bool angle_read(const char *text, decimal *result) {
    static const double in_a_degree[] = {1, 60, 3600};
    const char *at = text;
    const char before = take_hemisphere(&at);
    const bool negative = *at == '-';
    at += *at == '-' || *at == '+';
    double degrees = 0;
    size_t count = 0;
    bool marked = false;
    bool whole = true;
    for (; count < 3 && whole && isdigit((unsigned char)*at); count++) {
        double number;
        const char *end = take_number(at, &number, &whole);
        if (count > 0 ? number > 60 : number > 360) {
            return false;
        }
        degrees += number / in_a_degree[count];
        at = skip_mark(end, count);
        marked = marked || (count == 0 && at > end + strspn(end, " "));
        at += strspn(at, " :");
    }
    const char after = take_hemisphere(&at);
    const char hemisphere = (char)(before | after);
    const bool is_angle =
        hemisphere != 0 ? marked || count > 1 || (after != 0 && !whole) : marked && count > 1;
    if (*at != '\0' || !is_angle || (before != 0 && after != 0) || (negative && hemisphere != 0)) {
        return false;
    }
    const bool south_or_west = negative || hemisphere == 'S' || hemisphere == 'W';
    *result = (decimal){
        .kind = DECIMAL_NUMBER, .number = south_or_west ? -degrees : degrees, .is_angle = true};
    if (hemisphere != 0) {
        result->along = hemisphere == 'N' || hemisphere == 'S' ? AXIS_Y : AXIS_X;
    }
    return true;
}
