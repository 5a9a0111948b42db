/* Small inputs whose right answers are plain. */
#ifndef FILES_SAMPLES_H
#define FILES_SAMPLES_H

#include <stdlib.h>
#include <string.h>

#include "support/program.h"

/* Two banks 30 m apart, in the middle of UTM zone 33N. */
#define UTM_BANKS "x1,y1,x2,y2\n500000,5000030,500000,5000000\n500100,5000030,500100,5000000\n"

/* A rectangle at the same place; LONG_SIDES makes its distance 30 too. */
#define UTM_RECTANGLE                                                                              \
    "{\"type\":\"Polygon\",\"coordinates\":[[[500000,5000000],[500100,5000000],"                   \
    "[500100,5000030],[500000,5000030],[500000,5000000]]]}"
#define LONG_SIDES "--red", "0:1", "--blue", "3:2"

#define FEATURE(properties, geometry)                                                              \
    "{\"type\":\"Feature\",\"properties\":{" properties "},\"geometry\":" geometry "}"

/* A FeatureCollection in the CRS of that name. */
static inline void write_collection(const char *path, const char *crs, const char *features) {
    scratch_write(path, scratch_format("{\"type\":\"FeatureCollection\",\"crs\":{\"type\":\"name\","
                                       "\"properties\":{\"name\":\"%s\"}},\"features\":[%s]}",
                                       crs, features));
}

/* The `distance` of each row of a batch, or "-" where it failed, with blanks between them. */
static inline const char *distances(program_result run) {
    const char *list = "";
    for (const char *at = run.out; (at = strstr(at, "\"distance\": ")) != NULL;) {
        at += strlen("\"distance\": ");
        const char *one = *at == 'n' ? "-" : scratch_format("%.4g", strtod(at, NULL));
        list = scratch_format("%s%s%s", list, *list != '\0' ? " " : "", one);
    }
    return *list != '\0' ? list : run.err;
}

#define measure(...) geoleash("distance", "--metric", "l2", "--json", __VA_ARGS__)
#define assert_distances(run, expected) assert_string_equal(distances(run), expected)

#define INPUT(name) (GEOLEASH_SOURCE "/tests/files/inputs/" name)

/* Each value of a column in rows of JSON, to five digits if it is a number, with blanks between. */
static inline const char *column_of(program_result run, const char *name) {
    const char *key = scratch_format("\"%s\": ", name);
    const char *list = "";
    for (const char *at = run.out; (at = strstr(at, key)) != NULL;) {
        at += strlen(key);
        char *end;
        const double number = strtod(at, &end);
        const int length = (int)(*at == '"' ? 2 + strcspn(at + 1, "\"") : strcspn(at, ",}"));
        const char *one =
            end > at ? scratch_format("%.5g", number) : scratch_format("%.*s", length, at);
        list = scratch_format("%s%s%s", list, *list != '\0' ? " " : "", one);
    }
    return *list != '\0' ? list : run.err;
}

#define sizes(...) geoleash("measure", "--format", "json", __VA_ARGS__)
#define assert_column(run, name, expected) assert_string_equal(column_of(run, name), expected)

/* Writes a file, and gives its name. */
static inline const char *file_of(const char *name, const char *text) {
    scratch_write(name, text);
    return name;
}

#endif
