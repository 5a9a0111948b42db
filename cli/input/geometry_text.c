/* Knows how WKT, GeoJSON and hexadecimal WKB begin. It parses none of them. */
#include "input/geometry_text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "input/record.h"

#define BLANKS " \t\r\n"

static cell word_at(const char *text) {
    cell word = {text, text};
    while (isalpha((unsigned char)*word.end)) {
        word.end++;
    }
    return word;
}

static shape_kind kind_of_name(cell word) {
    if (cell_is_one_of(word, "point|multipoint")) {
        return SHAPE_POINT;
    }
    return cell_is_one_of(word,
                          "linestring|polygon|multilinestring|multipolygon|geometrycollection|"
                          "circularstring|compoundcurve|curvepolygon|multicurve|multisurface|"
                          "triangle|tin|polyhedralsurface")
               ? SHAPE_MIXED
               : SHAPE_NONE;
}

/* The name of a geometry and then its bracket; a title such as "Polygon (2018)" has a lone number.
 */
static shape_kind kind_of_wkt(const char *text) {
    if (strncasecmp(text, "SRID=", 5) == 0) {
        text += 5 + strspn(text + 5, "0123456789-; ");
    }
    cell word = word_at(text);
    while (word.end > word.start && strchr("ZzMm", word.end[-1]) != NULL) {
        word.end--;
    }
    const char *rest = word.end + strspn(word.end, BLANKS "ZzMm");
    if (*rest != '(') {
        return strncasecmp(rest, "EMPTY", 5) == 0 ? kind_of_name(word) : SHAPE_NONE;
    }
    rest += 1 + strspn(rest + 1, BLANKS);
    const size_t number = strspn(rest, "0123456789+-.eE");
    const size_t letters = strcspn(rest, "()\r\n");
    const bool opens = number > 0 ? rest[number] == ' ' : rest[letters] == '(' && letters < 20;
    return opens ? kind_of_name(word) : SHAPE_NONE;
}

/* A byte order and a type, whose flags and thousands tell of Z, M and an SRID. */
static shape_kind kind_of_hex(const char *text) {
    enum { SHORTEST = 42 }; /* a point */
    for (size_t i = 0; i < SHORTEST; i++) {
        if (!isxdigit((unsigned char)text[i])) {
            return SHAPE_NONE;
        }
    }
    if (text[0] != '0' || (text[1] != '0' && text[1] != '1')) {
        return SHAPE_NONE;
    }
    unsigned long type = 0;
    for (size_t i = 0; i < 4; i++) {
        const char *digits = text + 2 + 2 * (text[1] == '0' ? i : 3 - i);
        type = type << 8 | strtoul((char[]){digits[0], digits[1], '\0'}, NULL, 16);
    }
    type &= 0x0FFFFFFF;
    if (type >= 4000 || type % 1000 == 0 || type % 1000 > 17) {
        return SHAPE_NONE;
    }
    return type % 1000 == 1 || type % 1000 == 4 ? SHAPE_POINT : SHAPE_MIXED;
}

/* The type's name may follow the coordinates, so their first brackets decide too. */
static shape_kind kind_of_json(const char *text) {
    for (const char *at = text; *at != '\0' && *at != '}' && at < text + 256;) {
        const cell word = word_at(at);
        if (kind_of_name(word) != SHAPE_NONE && at[-1] == '"' && *word.end == '"') {
            return kind_of_name(word);
        }
        if (cell_is_one_of(word, "coordinates|geometries")) {
            const char *array = word.end + strspn(word.end, BLANKS "\":");
            const bool nested = *array == '[' && strchr("[{", array[1 + strspn(array + 1, BLANKS)]);
            return nested ? SHAPE_MIXED : SHAPE_NONE;
        }
        at = word.end + cell_is_empty(word);
    }
    return SHAPE_NONE;
}

shape_kind geometry_text_kind(const char *text) {
    if (*text == '{') {
        return kind_of_json(text);
    }
    if (*text == '0' || *text == '\\') {
        return kind_of_hex(text + (text[1] == 'x' ? 2 : 0));
    }
    return isalpha((unsigned char)*text) ? kind_of_wkt(text) : SHAPE_NONE;
}
