/* Follows JSON's objects far enough to tell geometries from attributes. */
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "gdal/scanner.h"

/* The rest of an array of coordinates; it gives the depth of its numbers, or 0 if it has none. A
 * bad point does no harm, since points are skipped. Esri writes null for a missing height. */
static size_t scan_positions(scanner *text, typos *found) {
    const bool is_geojson = strcmp(text->word, "coordinates") == 0;
    const bool may_be_indices = strcmp(text->word, "arcs") == 0;
    typos own = {.line = 0};
    size_t vertex = 0;
    size_t numbers = 0;
    size_t level = 0;
    bool nested = false;
    for (size_t depth = 1; depth > 0 && peek(text) != EOF;) {
        const int c = peek(text);
        if (strchr(BLANKS ",[]", c) == NULL) {
            const char *word = take_word(text, BLANKS ",[]", EOF);
            if (numbers++ < 2U + is_geojson && !is_number(word)) {
                note_typo(text, vertex, word, &own);
            } else if (level != 0 && level != depth) {
                note_fault(text, "its coordinates are not all in brackets of the same depth", &own);
            }
            level = depth;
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
    return is_geojson ? level : 0;
}

static void check_integer(const char *word, typos *found) {
    char *end;
    errno = 0;
    const long long clamped = strtoll(word, &end, 10);
    if (clamped != 0 && errno == ERANGE && *end == '\0' && found->integer[0] == '\0') {
        snprintf(found->integer, sizeof found->integer, "%.30s", word);
    }
}

/* Of an object that is open. */
typedef struct json_object {
    char type[32];
    size_t level; /* of its coordinates, or 0 */
} json_object;

/* GDAL takes a geometry that doesn't fit its type for none. */
static void check_type(const scanner *text, const json_object *object, typos *found) {
    static const struct {
        const char *type;
        size_t level;
    } types[] = {{"MultiPoint", 2},
                 {"LineString", 2},
                 {"MultiLineString", 3},
                 {"Polygon", 3},
                 {"MultiPolygon", 4}};
    bool fits = object->level < 2 || object->type[0] == '\0';
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        fits = fits ||
               (object->level == types[i].level && strcasecmp(object->type, types[i].type) == 0);
    }
    if (!fits) {
        failure fault;
        failure_set(&fault,
                    "the type \"%s\" does not go with coordinates in %zu levels of brackets",
                    object->type, object->level);
        note_fault(text, fault.message, found);
    }
}

enum { DEEPEST = 16 }; /* deeper objects share a place */

typedef struct json_place {
    json_object open[DEEPEST];
    size_t depth;
    size_t attributes; /* the depth of the attributes that are open, or 0 */
} json_place;

static json_object *innermost(json_place *place) {
    return &place->open[place->depth < DEEPEST ? place->depth : DEEPEST - 1];
}

static void scan_string(scanner *text, json_place *place, typos *found) {
    const bool is_type = strcmp(text->word, "type") == 0;
    take_word(text, "\"", '\\');
    take(text);
    if (place->attributes == 0 && is_type) {
        snprintf(innermost(place)->type, sizeof place->open->type, "%.31s", text->word);
    }
    found->names_crs =
        found->names_crs || (place->attributes == 0 && strcmp(text->word, "wkid") == 0);
}

static void scan_json(scanner *text, const char *const *members, typos *found) {
    static const char *const attributes[] = {"properties", "attributes", NULL};
    json_place place = {.depth = 0};
    while (peek(text) != EOF) {
        if (place.attributes > 0 && (isdigit(peek(text)) || peek(text) == '-')) {
            check_integer(take_word(text, BLANKS ",]}", EOF), found);
        }
        const int c = take(text);
        if (c == '"') {
            scan_string(text, &place, found);
        } else if (c == '[' && place.attributes == 0 && is_one_of(text->word, members)) {
            innermost(&place)->level = scan_positions(text, found);
        } else if (c == '{') {
            found->documents += place.depth++ == 0;
            *innermost(&place) = (json_object){.level = 0};
            const bool starts = place.attributes == 0 && is_one_of(text->word, attributes);
            place.attributes = starts ? place.depth : place.attributes;
        } else if (c == '}' && place.depth > 0) {
            check_type(text, innermost(&place), found);
            place.attributes = place.attributes == place.depth-- ? 0 : place.attributes;
        }
        if (c == '{' || c == '}' || c == ',') {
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
