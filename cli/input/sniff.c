#include "input/sniff.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "input/record.h"
#include "input/text.h"

#define MAGIC(bytes) bytes, sizeof(bytes) - 1
#define READABLE "a table, GeoJSON, a Shapefile, GeoPackage, FlatGeobuf, KML, WKT or WKB"

static const struct {
    const char *bytes;
    size_t size;
    gis_format format;
    const char *suffix;
} binary_formats[] = {
    {MAGIC("\0\0\x27\x0A"), GIS_SHAPEFILE, ".shp"},
    {MAGIC("SQLite format 3\0"), GIS_GEOPACKAGE, ".gpkg"},
    {MAGIC("fgb\3"), GIS_FLATGEOBUF, ".fgb"},
};

static const struct {
    const char *bytes;
    size_t size;
    const char *advice;
} refused_formats[] = {
    {MAGIC("PK\3\4"), "it is a zip archive or a workbook; unzip it, or save the sheet as CSV"},
    {MAGIC("\xD0\xCF\x11\xE0"), "it is an Excel workbook; save the sheet as CSV"},
    {MAGIC("\x1F\x8B"), "it is compressed with gzip; unpack it, or pipe it in with zcat"},
    {MAGIC("PAR1"), "it is Parquet; convert it to " READABLE},
    {MAGIC("version https://git-lfs"), "it is a Git LFS pointer; fetch the file with git lfs pull"},
};

static bool has_extension(const char *path, const char *extensions) {
    const char *dot = strrchr(path, '.');
    return dot != NULL && cell_is_one_of((cell){dot + 1, dot + strlen(dot)}, extensions);
}

/* A byte order, then a geometry type whose second-highest byte is 0. */
static bool is_wkb(const char *head, size_t size) {
    if (size < 9 || text_wide_encoding(head, size) != NULL) {
        return false;
    }
    return (head[0] == 1 && head[1] != 0 && head[3] == 0) ||
           (head[0] == 0 && head[2] == 0 && head[4] != 0);
}

static bool is_hex_wkb(const char *text) {
    text += strncmp(text, "\\x", 2) == 0 ? 2 : 0;
    const size_t digits = strspn(text, "0123456789abcdefABCDEF");
    return digits >= 42 && text[0] == '0' && (text[1] == '0' || text[1] == '1');
}

/* The name of a geometry and then its bracket; a title such as "Polygon (2018)" has a lone number.
 */
static bool is_wkt(const char *text) {
    cell word = {text, text};
    while (isalpha((unsigned char)*word.end)) {
        word.end++;
    }
    while (word.end > word.start && strchr("ZzMm", word.end[-1]) != NULL) {
        word.end--;
    }
    if (!cell_is_one_of(word, "point|linestring|polygon|multipoint|multilinestring|multipolygon|"
                              "geometrycollection|circularstring|compoundcurve|curvepolygon|"
                              "multicurve|multisurface")) {
        return false;
    }
    const char *rest = word.end + strspn(word.end, " \t\r\nZzMm");
    if (*rest != '(') {
        return strncasecmp(rest, "EMPTY", 5) == 0;
    }
    rest += 1 + strspn(rest + 1, " \t\r\n");
    const size_t number = strspn(rest, "0123456789+-.eE");
    const size_t letters = strcspn(rest, "()\r\n");
    return number > 0 ? rest[number] == ' ' : rest[letters] == '(' && letters < 20;
}

/* A table whose first row has a line or a polygon in a cell, as QGIS and GeoPandas export it. */
static bool has_wkt_cell(const char *text) {
    for (const char *at = text + strcspn(text, "\r\n"); *at != '\0'; at++) {
        if (strchr("\",;\t\n", *at) != NULL && strncasecmp(at + 1, "POINT", 5) != 0 &&
            is_wkt(at + 1)) {
            return true;
        }
    }
    return false;
}

/* The head as a string without its byte-order mark; of wide text, the ASCII in it. */
static const char *narrow(const char *head, size_t size, bool wide, char text[SNIFF_SIZE + 1]) {
    size_t length = 0;
    for (size_t i = 0; i < size && i < SNIFF_SIZE; i++) {
        if (!wide || (head[i] != 0 && (unsigned char)head[i] < 0x80)) {
            text[length++] = head[i];
        }
    }
    text[length] = '\0';
    const char *start = text + (strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0);
    return start + strspn(start, " \t\r\n");
}

/* GDAL falls back on WGS 84 without a word where it doesn't understand that member. */
static bool names_other_crs(const char *text) {
    const char *member = strstr(text, "\"crs\"");
    const char *properties = strstr(text, "\"properties\"");
    if (member == NULL || properties == NULL || properties < member) {
        return false;
    }
    member += strlen("\"crs\"");
    member += strspn(member, ": \t\r\n");
    char object[512];
    snprintf(object, sizeof object, "%.*s", (int)strcspn(member, "}"), member);
    return *member == '{' && !strstr(object, "84") && !strstr(object, "4326") &&
           !strstr(object, "4979");
}

static bool sniff_text(const char *text, file_kind *kind, failure *why) {
    if (*text == '{' || *text == '\x1E') {
        kind->format = GIS_GEOJSON;
        kind->suffix = ".geojson";
        kind->other_crs = names_other_crs(text);
    } else if (*text == '<' && strstr(text, "<kml") != NULL) {
        kind->format = GIS_KML;
        kind->suffix = ".kml";
    } else if (*text == '<' && strstr(text, "</") != NULL) {
        return FAIL(why, "it is XML or HTML but not KML; geoleash reads " READABLE);
    } else if (is_wkt(text) || strncasecmp(text, "SRID=", 5) == 0 || is_hex_wkb(text)) {
        kind->format = GIS_WKT;
    } else if (has_wkt_cell(text)) {
        kind->format = GIS_WKT_TABLE;
        kind->suffix = ".csv";
    } else {
        kind->table = true;
    }
    return true;
}

static bool starts_with(const char *head, size_t size, const char *bytes, size_t count) {
    return size >= count && memcmp(head, bytes, count) == 0;
}

bool sniff(const char *path, const char *head, size_t size, file_kind *kind, failure *why) {
    *kind = (file_kind){.suffix = ""};
    if (has_extension(path, "dbf|shx|prj|cpg")) {
        return FAIL(why, "it is one of a Shapefile's sidecars; give the .shp file");
    }
    if (has_extension(path, "kmz") && starts_with(head, size, MAGIC("PK\3\4"))) {
        *kind = (file_kind){.format = GIS_KML, .suffix = ".kmz"};
        return true;
    }
    for (size_t i = 0; i < sizeof binary_formats / sizeof *binary_formats; i++) {
        if (starts_with(head, size, binary_formats[i].bytes, binary_formats[i].size)) {
            *kind =
                (file_kind){.format = binary_formats[i].format, .suffix = binary_formats[i].suffix};
            return true;
        }
    }
    for (size_t i = 0; i < sizeof refused_formats / sizeof *refused_formats; i++) {
        if (starts_with(head, size, refused_formats[i].bytes, refused_formats[i].size)) {
            return FAIL(why, "%s", refused_formats[i].advice);
        }
    }
    if (is_wkb(head, size)) {
        kind->format = GIS_WKB;
        return true;
    }
    kind->wide = text_wide_encoding(head, size) != NULL;
    char text[SNIFF_SIZE + 1];
    return sniff_text(narrow(head, size, kind->wide, text), kind, why);
}
