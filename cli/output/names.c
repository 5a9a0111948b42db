/* A name is cleaned, cut to the format's length, and given a suffix such as _2 if it is taken. */
#include "output/names.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/utf8.h"

enum { DBF_NAME = 10, SUFFIX_ROOM = 32 };

/* Any other long name is cut. */
static const char *short_name(output_format format, const char *own) {
    static const char *const ten_letters[][2] = {
        {"channel_width", "chan_width"}, {"wetted_width", "wet_width"},
        {"median_width", "med_width"},   {"min_station", "min_stn"},
        {"max_station", "max_stn"},      {"out_of_order", "unordered"},
        {"from_station", "from_stn"}};
    for (size_t i = 0; i < sizeof ten_letters / sizeof *ten_letters; i++) {
        if (format == FORMAT_SHAPEFILE && strcmp(own, ten_letters[i][0]) == 0) {
            return ten_letters[i][1];
        }
    }
    return own;
}

static bool is_taken(const sink_layout *wanted, const column *fitted, size_t index,
                     const char *name) {
    for (size_t i = 0; i < wanted->column_count; i++) {
        if (fitted[i].name != NULL && strcasecmp(fitted[i].name, name) == 0) {
            return true;
        }
        if (is_attribute(wanted, index) && !is_attribute(wanted, i) &&
            strcasecmp(wanted->columns[i].name, name) == 0) {
            return true;
        }
    }
    return false;
}

/* `name` has room for all of it. GDAL writes a KML field's name into the XML as it is, and a .dbf
 * loses the blanks at the end of one. */
static void spell(output_format format, const char *base, size_t copy, char *name) {
    char suffix[SUFFIX_ROOM] = "";
    if (copy > 1) {
        snprintf(suffix, sizeof suffix, "_%zu", copy);
    }
    const size_t room = format == FORMAT_SHAPEFILE ? DBF_NAME - strlen(suffix) : 3 * strlen(base);
    utf8_clean(base, name, room + 1);
    for (char *at = name; format == FORMAT_KML && (at = strpbrk(at, "&<>\"")) != NULL;) {
        *at = '_';
    }
    size_t length = strlen(name);
    if (format == FORMAT_SHAPEFILE && length > 0 && strchr(" \t\r\n", name[length - 1]) != NULL) {
        name[length - 1] = '_';
    }
    memcpy(name + length, suffix, strlen(suffix) + 1);
}

/* An attribute whose name will do as it is goes before those that might take it. */
typedef enum naming_round { ROUND_OWN, ROUND_UNCHANGED, ROUND_REST } naming_round;

static bool name_column(const sink_layout *wanted, column *fitted, size_t index,
                        naming_round round) {
    const char *given = wanted->columns[index].name;
    const char *base = round == ROUND_OWN ? short_name(wanted->format, given) : given;
    base = *base != '\0' ? base : "field";
    char *name = malloc(3 * strlen(base) + SUFFIX_ROOM);
    if (name == NULL) {
        return false;
    }
    size_t copy = is_taken(wanted, fitted, index, base) ? 2 : 1;
    spell(wanted->format, base, copy, name);
    if (round == ROUND_UNCHANGED && strcmp(name, given) != 0) {
        free(name);
        return true;
    }
    while (is_taken(wanted, fitted, index, name)) {
        spell(wanted->format, base, ++copy, name);
    }
    fitted[index] = (column){name, wanted->columns[index].type};
    return true;
}

bool names_fit(const sink_layout *wanted, column *fitted) {
    bool named = true;
    for (naming_round round = ROUND_OWN; round <= ROUND_REST; round++) {
        for (size_t i = 0; named && i < wanted->column_count; i++) {
            if (fitted[i].name == NULL && is_attribute(wanted, i) == (round != ROUND_OWN)) {
                named = name_column(wanted, fitted, i, round);
            }
        }
    }
    return named;
}
