/* Tells numbers from typos, and keeps the first fault, for json_typos.c and xml_typos.c. */
#include "gdal/scanner.h"

#include <ctype.h>
#include <string.h>

#include <cpl_string.h>

#define DIGITS "0123456789"

const char *take_word(scanner *text, const char *stops, int escape) {
    size_t length = 0;
    for (int c = peek(text); c != EOF && (isdigit(c) || strchr(stops, c) == NULL); c = peek(text)) {
        if (take(text) == escape) {
            take(text);
        }
        text->word[length] = (char)c;
        length += length + 1 < sizeof text->word;
    }
    text->word[length] = '\0';
    return text->word;
}

/* Past a number, or NULL if none starts here. */
static const char *skip_number(const char *at) {
    at += *at == '-' || *at == '+';
    size_t digits = strspn(at, DIGITS);
    at += digits;
    if (*at == '.') {
        digits += strspn(at + 1, DIGITS);
        at += 1 + strspn(at + 1, DIGITS);
    }
    if (digits > 0 && (*at == 'e' || *at == 'E')) {
        at += 1 + (at[1] == '-' || at[1] == '+');
        digits = strspn(at, DIGITS);
        at += digits;
    }
    return digits > 0 ? at : NULL;
}

bool is_number(const char *word) {
    const char *end = skip_number(word + strspn(word, BLANKS));
    return end != NULL && end[strspn(end, BLANKS)] == '\0';
}

bool wkt_numbers_are_sound(const char *text) {
    while (text != NULL && *text != '\0') {
        if (strchr(DIGITS "+-.", *text) != NULL) {
            text = skip_number(text);
            text = text != NULL && strchr(BLANKS ",)", *text) != NULL ? text : NULL;
        } else {
            text++;
        }
    }
    return text != NULL;
}

bool is_one_of(const char *word, const char *const *words) {
    return CSLFindStringCaseSensitive((char **)words, word) >= 0;
}

void note_fault(const scanner *text, const char *fault, typos *found) {
    if (found->coordinate.message[0] == '\0') {
        found->line = text->line;
        failure_set(&found->coordinate, "%s", fault);
    }
}

void note_typo(const scanner *text, size_t vertex, const char *shown, typos *found) {
    failure fault;
    if (shown == NULL) {
        failure_set(&fault, "vertex %zu is not two or three numbers", vertex);
    } else if (vertex == UNCOUNTED) {
        failure_set(&fault, "the coordinate '%.60s' is no number", shown);
    } else {
        failure_set(&fault, "the coordinate '%.60s' of vertex %zu is no number", shown, vertex);
    }
    note_fault(text, fault.message, found);
}
