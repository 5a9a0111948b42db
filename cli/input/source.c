#include "input/source.h"

#include <stdlib.h>
#include <string.h>

#include "input/reading.h"
#include "input/settle.h"

static bool open_one(const char *path, const source_options *options, source **input,
                     failure *why) {
    *input = calloc(1, sizeof **input);
    if (*input == NULL) {
        return fail_no_memory(why);
    }
    (*input)->name = strcmp(path, "-") == 0 ? "standard input" : path;
    (*input)->options = *options;
    if (!reading_open(*input, path, why)) {
        failure_prefix(why, "%s: ", (*input)->name);
        return false;
    }
    return true;
}

/* An option that no input can take is a mistake, and must not pass in silence. */
static bool check_options_apply(source **sources, size_t count, const source_options *options,
                                failure *why) {
    size_t tables = 0;
    for (size_t i = 0; i < count; i++) {
        tables += source_is_table(sources[i]);
    }
    if (tables == count && (options->layer != NULL || options->where != NULL)) {
        return FAIL(why, "%s chooses features of a GIS file, but %s is a table of points",
                    options->layer != NULL ? "--layer" : "--where", sources[0]->name);
    }
    return tables > 0 || options->columns == NULL ||
           FAIL(why, "--columns chooses columns of a table, but %s is a GIS file",
                sources[0]->name);
}

bool sources_open(const char *const *paths, size_t count, const source_options *options,
                  source **sources, failure *why) {
    size_t piped = 0;
    for (size_t i = 0; i < count; i++) {
        sources[i] = NULL;
        piped += strcmp(paths[i], "-") == 0;
    }
    bool done = piped < 2 || FAIL(why, "only one input can be standard input (-)");
    for (size_t i = 0; done && i < count; i++) {
        done = open_one(paths[i], options, &sources[i], why);
    }
    if (done && count > 0) {
        done = check_options_apply(sources, count, options, why) &&
               settle_crs(sources, count, options, why);
    }
    for (size_t i = 0; !done && i < count; i++) {
        source_close(sources[i]);
        sources[i] = NULL;
    }
    return done;
}

void source_close(source *input) {
    if (input == NULL) {
        return;
    }
    if (input->reader != NULL) {
        input->gdal->reader_close(input->reader);
    }
    staging_close(input->spool);
    table_free(&input->rows);
    crs_destroy(input->system);
    free(input);
}

static bool next_curve(source *input, feature *next, bool *found, failure *why) {
    *found = input->given < input->rows.curve_count;
    if (!*found) {
        return true;
    }
    next->parts = malloc(sizeof *next->parts);
    if (next->parts == NULL) {
        return fail_no_memory(why);
    }
    next->kind = input->rows.curve_count == 1 ? SHAPE_ROWS : SHAPE_LINE;
    next->id = (int64_t)input->given;
    next->part_count = 1;
    next->parts[0] = input->rows.curves[input->given];
    input->rows.curves[input->given] = (feature_part){0};
    return true;
}

bool source_next(source *input, feature *next, bool *found, failure *why) {
    *next = (feature){0};
    if (!(source_is_table(input) ? next_curve(input, next, found, why)
                                 : input->gdal->reader_next(input->reader, next, found, why))) {
        feature_free(next);
        *found = false;
        failure_prefix(why, "%s: ", input->name);
        return false;
    }
    next->index = input->given;
    input->given += *found;
    if (input->may_be_degrees && next->part_count > 0 && looks_like_degrees(next->parts)) {
        notice("warning: %s has no CRS and is measured as planar, but its numbers look like "
               "longitude and latitude; if they are, add --crs EPSG:4326, and if not, --planar",
               input->name);
        input->may_be_degrees = false;
    }
    return true;
}

bool source_rewind(source *input, failure *why) {
    if (source_is_table(input)) {
        return FAIL(why, "%s: a table is read only once", input->name);
    }
    input->gdal->reader_rewind(input->reader);
    input->given = 0;
    return true;
}

bool source_is_table(const source *input) {
    return input->gdal == NULL;
}

const char *source_name(const source *input) {
    return input->name;
}

const crs *source_crs(const source *input) {
    return input->system;
}

const column *source_columns(const source *input, size_t *count) {
    *count = input->layer.column_count;
    return input->layer.columns;
}
