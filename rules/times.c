/* A date's time is its year and the share of that year that has passed. Time zones are ignored. */
#include "rules/times.h"

#include <math.h>
#include <string.h>

typedef enum date_order { DAY_FIRST, MONTH_FIRST } date_order;

typedef struct digits {
    double value;
    size_t count;
    char after; /* the character that ends them */
} digits;

/* Takes them, and that character unless it ends the text. strtod would go by the locale. */
static digits take_digits(const char **text) {
    digits taken = {0};
    for (; **text >= '0' && **text <= '9'; ++*text, taken.count++) {
        taken.value = 10 * taken.value + (**text - '0');
    }
    taken.after = **text;
    *text += taken.after != '\0';
    return taken;
}

static bool is_blank(const char *text) {
    return text[strspn(text, " \t")] == '\0';
}

static bool ends_text(digits last, const char *rest) {
    return last.count > 0 && (last.after == '\0' || (last.after == ' ' && is_blank(rest)));
}

/* The share of the day in "14:30", "2:30:15 PM" or "14:30:15.5+01"; NaN for anything else. */
static double share_of_day(const char *text) {
    const digits hour = take_digits(&text);
    const digits minute = take_digits(&text);
    const double second = minute.after == ':' ? take_digits(&text).value : 0;
    if (hour.after != ':' || minute.count != 2 || hour.value > 24 || minute.value > 59) {
        return NAN;
    }
    const bool past_noon = strpbrk(text, "Pp") != NULL;
    const bool by_halves = past_noon || strpbrk(text, "Aa") != NULL;
    const double hours = by_halves ? fmod(hour.value, 12) + 12 * past_noon : hour.value;
    return (hours + minute.value / 60 + second / 3600) / 24;
}

/* NaN if there is no such day. */
static double time_of_date(double year, double month, double day, double share) {
    const bool leap = fmod(year, 4) == 0 && (fmod(year, 100) != 0 || fmod(year, 400) == 0);
    const int lengths[] = {31, 28 + leap, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    if (month < 1 || month > 12 || day < 1 || day > lengths[(int)month - 1]) {
        return NAN;
    }
    double passed = day - 1 + share;
    for (int i = 0; i + 1 < (int)month; i++) {
        passed += lengths[i];
    }
    return year + passed / (365 + leap);
}

/* Eight digits are no year. */
static double time_of_number(digits whole, digits fraction) {
    const double number = whole.value;
    if (whole.count == 8 && fraction.value == 0) {
        return time_of_date(floor(number / 1e4), fmod(floor(number / 100), 100), fmod(number, 100),
                            0);
    }
    return whole.count < 6 ? number + fraction.value / pow(10, (double)fraction.count)
                           : (double)NAN;
}

static double time_of(const char *text, date_order order) {
    text += strspn(text, " \t");
    const bool negative = *text == '-';
    text += negative;
    const digits first = take_digits(&text);
    if (ends_text(first, text)) {
        return (negative ? -1 : 1) * time_of_number(first, (digits){0});
    }
    const digits second = take_digits(&text);
    if (first.count == 0 || second.count == 0 || strchr(".,-/", first.after) == NULL) {
        return NAN;
    }
    if (ends_text(second, text) && strchr(".,", first.after) != NULL) {
        return (negative ? -1 : 1) * time_of_number(first, second);
    }
    if (ends_text(second, text)) {
        return first.count == 4 ? time_of_date(first.value, second.value, 1, 0) : (double)NAN;
    }
    const digits third = take_digits(&text);
    const bool has_time = third.after == 'T' || third.after == ' ';
    const double share = ends_text(third, text) ? 0 : has_time ? share_of_day(text) : (double)NAN;
    if (negative || second.after != first.after || (first.count != 4 && third.count != 4)) {
        return NAN;
    }
    if (first.count == 4) {
        return time_of_date(first.value, second.value, third.value, share);
    }
    return order == DAY_FIRST || first.after == '.'
               ? time_of_date(third.value, second.value, first.value, share)
               : time_of_date(third.value, first.value, second.value, share);
}

/* How many can be read so, up to the first that can't. */
static size_t count_readable(const char *const *texts, size_t count, date_order order) {
    size_t read = 0;
    while (read < count && isfinite(time_of(texts[read], order))) {
        read++;
    }
    return read;
}

rule_note times_read(const char *const *texts, size_t count, double *times, size_t *culprit) {
    const size_t read[] = {count_readable(texts, count, DAY_FIRST),
                           count_readable(texts, count, MONTH_FIRST)};
    const date_order order = read[MONTH_FIRST] > read[DAY_FIRST] ? MONTH_FIRST : DAY_FIRST;
    if (read[order] < count) {
        *culprit = read[order];
        return (rule_note){is_blank(texts[*culprit]) ? NOTE_NO_TIME : NOTE_BAD_TIME, {0}};
    }
    bool differ = false;
    for (*culprit = 0; *culprit < count; ++*culprit) {
        times[*culprit] = time_of(texts[*culprit], order);
        if (read[MONTH_FIRST] == read[DAY_FIRST] &&
            times[*culprit] != time_of(texts[*culprit], MONTH_FIRST)) {
            return (rule_note){NOTE_DAY_OR_MONTH, {0}};
        }
        differ = differ || times[*culprit] != times[0];
    }
    *culprit = 0;
    return (rule_note){differ ? NOTE_NONE : NOTE_ONE_TIME, {0}};
}
