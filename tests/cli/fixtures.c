/* The readers here share nothing with the program's own. */
#include "fixtures.h"

#include <stdlib.h>
#include <string.h>

void write_channel(void) {
    scratch_write("red.csv", "x,y\n0,10\n50,16\n100,10\n");
    scratch_write("blue.csv", "x,y\n0,0\n50,0\n100,0\n");
    scratch_write("ring.csv", "x,y\n0,0\n50,0\n100,0\n100,10\n50,16\n0,10\n");
}

void need_gdal(void) {
    setenv("TSAN_OPTIONS", "suppressions='" GEOLEASH_SOURCE "/tests/cli/gdal.tsan'", 0);
    write_features("probe.geojson", "");
    if (strstr(geoleash("distance", "probe.geojson", "--planar").err, "need GDAL") != NULL) {
        skip();
    }
}

void write_features(const char *name, const char *features) {
    scratch_write(name,
                  scratch_format("{\"type\":\"FeatureCollection\",\"features\":[%s]}", features));
}

static double whole_number(const char *text, const char *ends) {
    char *end = NULL;
    const double number = strtod(text, &end);
    if (end == text || strchr(ends, *end) == NULL) {
        fail_msg("not a number: %.40s", text);
    }
    return number;
}

const char *line_from(const char *text, const char *start) {
    assert_contains(text, start);
    const char *found = strstr(text, start);
    return scratch_format("%.*s", (int)strcspn(found, "\n"), found);
}

double json_number(const char *text, const char *key) {
    const char *start = scratch_format("\"%s\":", key);
    return whole_number(line_from(text, start) + strlen(start), ",} ");
}

/* The comma, line break or end that follows the cell at `text`. */
static const char *cell_end(const char *text) {
    bool quoted = false;
    while (*text != '\0' && (quoted || (*text != ',' && *text != '\n'))) {
        quoted ^= *text++ == '"';
    }
    return text;
}

static const char *next_row(const char *text) {
    text = cell_end(text);
    while (*text == ',') {
        text = cell_end(text + 1);
    }
    assert_int_equal(*text, '\n');
    return text + 1;
}

size_t csv_rows(const char *text) {
    size_t rows = 0;
    for (text = next_row(text); *text != '\0'; text = next_row(text)) {
        rows++;
    }
    return rows;
}

const char *csv_cell(const char *text, size_t row, const char *column) {
    const char *cell = text;
    for (size_t i = 0; i <= row; i++) {
        cell = next_row(cell);
    }
    const size_t length = strlen(column);
    while (cell_end(text) != text + length || strncmp(text, column, length) != 0) {
        text = cell_end(text);
        cell = cell_end(cell);
        if (*text++ != ',' || *cell++ != ',') {
            fail_msg("row %zu has no column %s", row, column);
        }
    }
    return scratch_format("%.*s", (int)(cell_end(cell) - cell), cell);
}

double csv_number(const char *text, size_t row, const char *column) {
    return whole_number(csv_cell(text, row, column), "");
}

size_t occurrences(const char *text, const char *part) {
    size_t count = 0;
    for (text = strstr(text, part); text != NULL; text = strstr(text + 1, part)) {
        count++;
    }
    return count;
}
