/* Follows the elements of KML, GML and GPX that hold the vertices of lines and rings. */
#include <ctype.h>
#include <string.h>

#include "gdal/kml_fields.h"
#include "gdal/scanner.h"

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

unsigned gml_bound_part(const char *name) {
    static const char *const parts[] = {"lowerCorner", "upperCorner", "pos", "coordinates",
                                        "X",           "Y",           "Z"};
    for (unsigned i = 0; i < sizeof parts / sizeof *parts; i++) {
        if (strcmp(name, parts[i]) == 0) {
            return 1U << i;
        }
    }
    return 0;
}

/* What an element says of the fields that GDAL will make. `whole` is its name with any prefix. */
static void note_fields(const char *whole, const char *name, const char *tag, typos *found) {
    if (strcmp(name, "SimpleField") == 0) {
        found->kml_clashes |= KML_HAS_TYPES;
        found->kml_clashes |= kml_field_clash(attribute_of(tag, "name").message) & ~KML_TITLES;
    } else if (strcmp(name, "Data") == 0 || strcmp(name, "SimpleData") == 0) {
        found->kml_clashes |= kml_field_clash(attribute_of(tag, "name").message);
    } else if (strncmp(name, "TimeS", 5) == 0) {
        found->kml_clashes |= KML_HAS_TIMES;
    } else if (strncmp(whole, "gml", 3) != 0) {
        found->gml_clashes |= gml_bound_part(name);
    }
}

static void scan_xml(scanner *text, gis_format format, typos *found) {
    static const char *const lines[] = {"LineString", "LinearRing", "LineStringSegment",
                                        "Arc",        "ArcString",  "Track",
                                        "trkseg",     "rte",        NULL};
    static const char *const lists[] = {"coordinates", "coord", "pos", "posList", NULL};
    static const char *const track_points[] = {"trkpt", "rtept", NULL};
    bool in_line = false;
    bool in_bounds = false;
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
        } else if (strcmp(name, "boundedBy") == 0) {
            in_bounds = opens;
        } else if (!in_bounds && !closes) {
            note_fields(whole, name, text->word, found);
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
