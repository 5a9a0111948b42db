/* Finds where one geometry of WKT or WKB ends and the next begins. */
#include "gdal/well_known.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include <cpl_conv.h>
#include <cpl_string.h>

#include "gdal/session.h"
#include "gdal/typos.h"

/* The buffer stays terminated. GDAL counts a geometry's bytes in an int. */
static bool append(well_known_file *input, int byte, failure *why) {
    if (input->size + 1 >= input->capacity) {
        if (input->capacity > INT_MAX / 2) {
            return FAIL(why, "a geometry is past the limit of %zu bytes", input->capacity);
        }
        const size_t capacity = input->capacity > 0 ? 2 * input->capacity : 4096;
        char *larger = realloc(input->buffer, capacity);
        if (larger == NULL) {
            return fail_no_memory(why);
        }
        input->buffer = larger;
        input->capacity = capacity;
    }
    input->buffer[input->size++] = (char)byte;
    input->buffer[input->size] = '\0';
    return true;
}

static bool is_hexadecimal(const char *text) {
    return *text == '0' || *text == '\\';
}

/* Up to the bracket that closes the first, or to the end of a geometry that has no brackets. */
static bool cut_text(well_known_file *input, failure *why) {
    long depth = 0;
    for (int c = getc_unlocked(input->file); c != EOF; c = getc_unlocked(input->file)) {
        const bool blank = isspace(c);
        if (input->size == 0 && (blank || c == ';' || c >= 0x80)) {
            continue; /* also a byte-order mark */
        }
        if (blank && depth == 0 &&
            (is_hexadecimal(input->buffer) ||
             (input->size > 5 && strcasecmp(input->buffer + input->size - 5, "EMPTY") == 0))) {
            break;
        }
        if (!append(input, blank ? ' ' : c, why)) {
            return false;
        }
        depth += (c == '(') - (c == ')');
        if (c == ')' && depth <= 0) {
            break;
        }
    }
    return true;
}

static bool cut_all(well_known_file *input, failure *why) {
    for (int c = getc_unlocked(input->file); c != EOF; c = getc_unlocked(input->file)) {
        if (!append(input, c, why)) {
            return false;
        }
    }
    return true;
}

/* In PostGIS's extended WKB, a flag in the type says that four bytes of SRID follow it. */
static OGRGeometryH parse_binary(unsigned char *bytes, size_t size, long *srid) {
    enum { HEAD = 5, SRID = 4, HAS_SRID = 0x20 };
    if (size < HEAD + SRID) {
        return NULL;
    }
    const bool little = bytes[0] == 1;
    unsigned char *flags = &bytes[little ? 4 : 1];
    if ((*flags & HAS_SRID) != 0) {
        *flags ^= HAS_SRID;
        for (size_t i = 0; i < SRID; i++) {
            *srid = *srid << 8 | bytes[HEAD + (little ? SRID - 1 - i : i)];
        }
        bytes = memmove(bytes + SRID, bytes, HEAD);
        size -= SRID;
    }
    OGRGeometryH geometry = NULL;
    OGR_G_CreateFromWkbEx(bytes, NULL, &geometry, size);
    /* A line break may follow it, but no second geometry. */
    if (geometry != NULL && OGR_G_WkbSizeEx(geometry) + 2 < size) {
        OGR_G_DestroyGeometry(geometry);
        return NULL;
    }
    return geometry;
}

static OGRGeometryH parse_text(const char *whole, long *srid) {
    char *text = (char *)whole; /* GDAL moves the pointer, and leaves the text */
    OGRGeometryH geometry = NULL;
    if (is_hexadecimal(text)) {
        text += text[1] == 'x' ? 2 : 0;
        const char *end = text + strspn(text, "0123456789abcdefABCDEF");
        if (end[strspn(end, " \t\r\n")] == '\0') {
            int size;
            GByte *bytes = CPLHexToBinary(text, &size);
            geometry = parse_binary(bytes, (size_t)size, srid);
            CPLFree(bytes);
        }
        return geometry;
    }
    if (strncasecmp(text, "SRID=", 5) == 0) {
        *srid = strtol(text + 5, &text, 10);
        text += strspn(text, "; ");
    }
    if (wkt_numbers_are_sound(text)) {
        OGR_G_CreateFromWkt(&text, NULL, &geometry);
    }
    return geometry;
}

bool well_known_parse(const char *text, OGRGeometryH *geometry, long *srid, failure *why) {
    *geometry = NULL;
    *srid = 0;
    text += strspn(text, " \t\r\n");
    if (*text == '{') {
        typos found = {.line = 0};
        typos_in_geojson(text, &found);
        if (found.coordinate.message[0] != '\0') {
            return FAIL(why, "is not valid GeoJSON: %s", found.coordinate.message);
        }
        *geometry = OGR_G_CreateGeometryFromJson(text);
    } else if (*text != '\0') {
        *geometry = parse_text(text, srid);
    }
    const char *other = is_hexadecimal(text) ? "WKB" : "WKT";
    return *geometry != NULL || *text == '\0' ||
           FAIL(why, "is not valid %s: \"%.40s...\"", *text == '{' ? "GeoJSON" : other, text);
}

bool well_known_next(well_known_file *input, OGRGeometryH *geometry, failure *why) {
    *geometry = NULL;
    input->size = 0;
    if (!(input->binary ? cut_all(input, why) : cut_text(input, why))) {
        return false;
    }
    if (ferror(input->file)) {
        return FAIL(why, "cannot read it");
    }
    if (input->size == 0) {
        return true;
    }
    const long earlier_srid = input->srid;
    input->srid = 0;
    input->count++;
    if (input->binary) {
        *geometry = parse_binary((unsigned char *)input->buffer, input->size, &input->srid);
        return *geometry != NULL || session_fail(why, "it is not one valid WKB geometry");
    }
    if (!well_known_parse(input->buffer, geometry, &input->srid, why)) {
        return FAIL(why, "geometry %zu %s", input->count, why->message);
    }
    if (input->count > 1 && input->srid != earlier_srid) {
        OGR_G_DestroyGeometry(*geometry);
        *geometry = NULL;
        return FAIL(why, "geometry %zu has another SRID than those before it", input->count);
    }
    return true;
}

void well_known_rewind(well_known_file *input) {
    fseek(input->file, 0, SEEK_SET);
    input->count = 0;
}

void well_known_close(well_known_file *input) {
    if (input->file != NULL) {
        fclose(input->file);
    }
    free(input->buffer);
}
