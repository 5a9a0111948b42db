/* These are no parsers: whether a text is well formed is left to GDAL. */
#include "gdal/typos.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include <cpl_string.h>
#include <cpl_vsi.h>

#include "gdal/kml_fields.h"

#define DIGITS "0123456789"
#define UNCOUNTED SIZE_MAX /* for a vertex */
#define BLANKS " \t\r\n"

typedef struct scanner {
    VSILFILE *file; /* NULL for a string */
    const char *at;
    const char *end;
    size_t line;
    char word[512]; /* the last one read, cut short if need be */
    char block[16384];
} scanner;

static int peek(scanner *text) {
    if (text->at == text->end && text->file != NULL) {
        text->at = text->block;
        text->end = text->block + VSIFReadL(text->block, 1, sizeof text->block, text->file);
    }
    return text->at < text->end ? (unsigned char)*text->at : EOF;
}

static int take(scanner *text) {
    const int c = peek(text);
    text->at += c != EOF;
    text->line += c == '\n';
    return c;
}

/* Up to one of `stops`. What follows `escape` is no stop. */
static const char *take_word(scanner *text, const char *stops, int escape) {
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

static bool is_number(const char *word) {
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

static bool is_one_of(const char *word, const char *const *words) {
    return CSLFindStringCaseSensitive((char **)words, word) >= 0;
}

/* `shown` is NULL where a vertex has too few numbers, or too many. */
static void note_typo(const scanner *text, size_t vertex, const char *shown, typos *found) {
    if (found->coordinate.message[0] != '\0') {
        return;
    }
    found->line = text->line;
    if (shown == NULL) {
        failure_set(&found->coordinate, "vertex %zu is not two or three numbers", vertex);
    } else if (vertex == UNCOUNTED) {
        failure_set(&found->coordinate, "the coordinate '%.60s' is no number", shown);
    } else {
        failure_set(&found->coordinate, "the coordinate '%.60s' of vertex %zu is no number", shown,
                    vertex);
    }
}

/* The rest of an array of coordinates. A bad point does no harm, since points are skipped. */
static void scan_positions(scanner *text, bool may_be_indices, typos *found) {
    typos own = {.line = 0};
    size_t vertex = 0;
    size_t numbers = 0;
    bool nested = false;
    for (size_t depth = 1; depth > 0 && peek(text) != EOF;) {
        const int c = peek(text);
        if (strchr(BLANKS ",[]", c) == NULL) {
            const char *word = take_word(text, BLANKS ",[]", EOF);
            /* Esri writes null for a missing height or measure. */
            if (numbers++ < 2 && !is_number(word)) {
                note_typo(text, vertex, word, &own);
            }
        } else if (take(text) == '[' || c == ']') {
            if (numbers == 1 && !may_be_indices) {
                note_typo(text, vertex, NULL, &own);
            }
            vertex += numbers > 0;
            numbers = 0;
            nested = nested || c == '[';
            depth = c == '[' ? depth + 1 : depth - 1;
        }
    }
    if (nested && found->coordinate.message[0] == '\0') {
        found->coordinate = own.coordinate;
        found->line = own.line;
    }
}

static void check_integer(const char *word, typos *found) {
    char *end;
    errno = 0;
    const long long clamped = strtoll(word, &end, 10);
    if (clamped != 0 && errno == ERANGE && *end == '\0' && found->integer[0] == '\0') {
        snprintf(found->integer, sizeof found->integer, "%.30s", word);
    }
}

static void scan_json(scanner *text, const char *const *members, typos *found) {
    static const char *const attributes[] = {"properties", "attributes", NULL};
    size_t depth = 0; /* within attributes */
    while (peek(text) != EOF) {
        if (isdigit(peek(text)) || peek(text) == '-') {
            const char *word = take_word(text, BLANKS ",]}", EOF);
            if (depth > 0) {
                check_integer(word, found);
            }
            continue;
        }
        const int c = take(text);
        if (c == '"') {
            take_word(text, "\"", '\\');
            take(text);
            found->names_crs = found->names_crs || (depth == 0 && strcmp(text->word, "wkid") == 0);
        } else if (c == '[' && depth == 0 && is_one_of(text->word, members)) {
            scan_positions(text, strcmp(text->word, "arcs") == 0, found);
        } else if (c == '{' && (depth > 0 || is_one_of(text->word, attributes))) {
            depth++;
        } else if (c == '}' || c == ',') {
            depth -= c == '}' && depth > 0;
            text->word[0] = '\0';
        }
    }
}

void typos_in_json_file(const char *path, const char *const *members, typos *found) {
    scanner text = {.file = VSIFOpenL(path, "rb"), .line = 1};
    if (text.file != NULL) {
        scan_json(&text, members, found);
        VSIFCloseL(text.file);
    }
}

void typos_in_geojson(const char *text, typos *found) {
    static const char *const members[] = {"coordinates", NULL};
    scan_json(&(scanner){.at = text, .end = text + strlen(text)}, members, found);
}

/* The text of an element. KML has commas within a vertex and blanks between them, though writers
 * that put commas everywhere are understood too. GML's vertices are left to GDAL to count. */
static void scan_list(scanner *text, bool in_tuples, typos *found) {
    size_t vertex = 0;
    size_t numbers = 0;
    for (bool joined = false;;) {
        const int c = peek(text);
        if (c != EOF && strchr(BLANKS ",;", c) != NULL) {
            joined = take(text) == ',' || joined;
            continue;
        }
        const bool ends = c == EOF || c == '<';
        if (numbers > 0 && (ends || !joined)) {
            if (in_tuples && numbers != 2 && numbers % 3 != 0) {
                note_typo(text, vertex, NULL, found);
            }
            vertex++;
            numbers = 0;
        }
        if (ends) {
            return;
        }
        /* An entity, such as &#10;, is a blank far more often than a digit. */
        const char *word =
            c == '&' ? take_word(text, ";<", EOF) : take_word(text, BLANKS ",;<&", EOF);
        if (c != '&' && !is_number(word)) {
            note_typo(text, in_tuples ? vertex : UNCOUNTED, word, found);
        }
        numbers += c != '&';
        joined = false;
    }
}

/* Past a comment or a CDATA section, from its "!" on. */
static void skip_markup(scanner *text) {
    take(text);
    const int closer = peek(text) == '[' ? ']' : '-';
    size_t run = peek(text) == '[' || peek(text) == '-' ? 0 : 2;
    const bool plain = run == 2;
    for (int c = take(text); c != EOF && (c != '>' || run < 2); c = take(text)) {
        run = plain || c == closer ? run + 1 : 0;
    }
}

/* The value of a tag's attribute, or "". */
static failure attribute_of(const char *tag, const char *name) {
    failure text = {""};
    for (const char *at = strstr(tag, name); at != NULL; at = strstr(at + 1, name)) {
        const char *after = at + strlen(name);
        const char *quote = after + strspn(after, BLANKS "=");
        if (at > tag && isspace((unsigned char)at[-1]) && (*quote == '"' || *quote == '\'')) {
            failure_set(&text, "%.*s", (int)strcspn(quote + 1, "\"'"), quote + 1);
            break;
        }
    }
    return text;
}

static void check_track_point(const scanner *text, size_t vertex, typos *found) {
    static const char *const names[] = {"lat", "lon"};
    for (size_t i = 0; i < 2; i++) {
        const failure number = attribute_of(text->word, names[i]);
        if (!is_number(number.message)) {
            note_typo(text, vertex, number.message, found);
        }
    }
}

static void scan_xml(scanner *text, gis_format format, typos *found) {
    static const char *const lines[] = {"LineString", "LinearRing", "LineStringSegment",
                                        "Arc",        "ArcString",  "Track",
                                        "trkseg",     "rte",        NULL};
    static const char *const lists[] = {"coordinates", "coord", "pos", "posList", NULL};
    static const char *const track_points[] = {"trkpt", "rtept", NULL};
    static const char *const fields[] = {"Data", "SimpleField", "SimpleData", NULL};
    bool in_line = false;
    size_t vertex = 0;
    while (peek(text) != EOF) {
        if (take(text) != '<') {
            continue;
        }
        if (peek(text) == '!') {
            skip_markup(text);
            continue;
        }
        const bool closes = peek(text) == '/' && take(text) == '/';
        char whole[64];
        snprintf(whole, sizeof whole, "%.63s", take_word(text, BLANKS "/>", EOF));
        const char *name = strchr(whole, ':') != NULL ? strchr(whole, ':') + 1 : whole;
        const size_t rest = strlen(take_word(text, ">", EOF));
        const bool opens = !closes && (rest == 0 || text->word[rest - 1] != '/');
        take(text);
        found->names_crs =
            found->names_crs || (rest > 0 && *attribute_of(text->word, "srsName").message != '\0');
        if (is_one_of(name, lines)) {
            in_line = opens;
            vertex = 0;
        } else if (in_line && opens && is_one_of(name, lists)) {
            scan_list(text, format != GIS_GML && strcmp(name, "coordinates") == 0, found);
        } else if (!closes && is_one_of(name, track_points)) {
            check_track_point(text, vertex++, found);
        } else if (is_one_of(name, fields)) {
            found->kml_clashes |= kml_field_clash(attribute_of(text->word, "name").message);
        } else if (strncmp(name, "TimeS", 5) == 0) {
            found->kml_clashes |= KML_HAS_TIMES;
        }
    }
}

void typos_in_xml_file(const char *path, gis_format format, typos *found) {
    scanner text = {.file = VSIFOpenL(path, "rb"), .line = 1};
    if (text.file != NULL) {
        scan_xml(&text, format, found);
        VSIFCloseL(text.file);
    }
}
