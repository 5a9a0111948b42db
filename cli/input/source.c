/* Opens the inputs, and splits each feature into its polygons, its lines and its points. */
#include "input/source.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "input/reading.h"
#include "input/settle.h"
#include "rules/plane.h"

/* `first` is the source of the file's first layer, or NULL to open that. */
static bool open_one(const char *path, const source *first, size_t nth_layer,
                     const source_options *options, source **input, failure *why) {
    *input = calloc(1, sizeof **input);
    if (*input == NULL) {
        return fail_no_memory(why);
    }
    (*input)->path = path;
    snprintf((*input)->name, sizeof(*input)->name, "%s",
             strcmp(path, "-") == 0 ? "standard input" : path);
    (*input)->nth_layer = nth_layer;
    (*input)->options = *options;
    if (!reading_open(*input, first != NULL ? first->local.text : path, why)) {
        return FAIL(why, "%s: %s", (*input)->name, why->message);
    }
    return true;
}

static bool open_layers(const char *path, const source_options *options, source **sources,
                        size_t *count, failure *why) {
    const source *first = NULL;
    for (size_t i = 0; first == NULL || i < first->layer.chosen_count; i++) {
        if (*count == MOST_SOURCES) {
            return FAIL(why, "the files have more layers than a polygon and two curves; choose "
                             "with --layer");
        }
        source **next = &sources[(*count)++];
        if (!open_one(path, first, i, options, next, why)) {
            return false;
        }
        first = first != NULL ? first : *next;
    }
    return true;
}

/* An option that no input can take is a mistake, and must not pass in silence. */
static bool check_options_apply(source **sources, size_t count, const source_options *options,
                                failure *why) {
    size_t tables = 0;
    bool layers = false;
    bool columns = false;
    bool images = false;
    for (size_t i = 0; i < count; i++) {
        tables += source_is_table(sources[i]);
        layers = layers || sources[i]->has_layers;
        columns = columns || sources[i]->has_columns;
        images = images || sources[i]->is_image;
    }
    const char *name = sources[0]->name;
    if (!images && options->image.flag != NULL) {
        return FAIL(why, "--%s is for an image, but %s is none", options->image.flag, name);
    }
    if ((!layers && options->layer != NULL) || (tables == count && options->where != NULL)) {
        return FAIL(why, "%s chooses features of a GIS file, but %s is a table of points",
                    options->where == NULL ? "--layer" : "--where", name);
    }
    if (tables == 0 && options->group != NULL) {
        return FAIL(why, "--group sorts the rows of a table of points, but %s has geometries",
                    name);
    }
    return columns || options->columns == NULL ||
           FAIL(why, "--columns chooses columns of a table, but %s is a GIS file", name);
}

static bool is_same_file(const char *first, const char *second) {
    struct stat files[2];
    return stat(first, &files[0]) == 0 && stat(second, &files[1]) == 0 &&
           files[0].st_dev == files[1].st_dev && files[0].st_ino == files[1].st_ino;
}

/* The first input's own file is read as that is, unless it is given a layer of its own. */
static bool open_along(const source *first, source **along, failure *why) {
    const source_options *given = &first->options;
    source_options own = {.layer = given->along_layer, .crs = given->crs, .planar = given->planar};
    if (own.layer == NULL && is_same_file(first->path, given->along)) {
        own.layer = given->layer;
        own.columns = given->columns;
    }
    if (!open_one(given->along, NULL, 0, &own, along, why)) {
        return FAIL(why, "--along %s%s", why->message,
                    strstr(why->message, "--layer") ? " (here, --along-layer)" : "");
    }
    if (given->along_layer != NULL && !(*along)->has_layers) {
        return FAIL(why, "--along-layer chooses a layer, but %s has none", (*along)->name);
    }
    return (*along)->layer.chosen_count <= 1 ||
           FAIL(why, "--along %s has several layers; choose one with --along-layer", given->along);
}

bool sources_open(const char *const *paths, size_t *count, const source_options *options,
                  source *sources[MOST_SOURCES], source **along, failure *why) {
    size_t piped = options->along != NULL && strcmp(options->along, "-") == 0;
    for (size_t i = 0; i < *count; i++) {
        piped += strcmp(paths[i], "-") == 0;
    }
    source *all[MOST_SOURCES + 1] = {NULL};
    size_t opened = 0;
    bool done = piped < 2 || FAIL(why, "only one input can be standard input (-)");
    for (size_t i = 0; done && i < *count; i++) {
        done = open_layers(paths[i], options, all, &opened, why);
    }
    *count = opened;
    if (done && opened > 0) {
        done = check_options_apply(all, opened, options, why) &&
               (options->along == NULL || open_along(all[0], &all[opened++], why)) &&
               settle_crs(all, opened, options, why);
    }
    while (!done && opened > 0) {
        source_close(all[--opened]);
    }
    for (size_t i = 0; i < MOST_SOURCES; i++) {
        sources[i] = all[i];
    }
    *along = done ? all[*count] : NULL;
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
    held_free(&input->held);
    feature_free(&input->whole);
    table_free(&input->rows);
    crs_destroy(input->system);
    free(input);
}

static bool next_curve(source *input, feature *next, bool *found, failure *why) {
    const table_shapes *shapes = &input->rows.shapes;
    if (input->options.as_points) {
        next->id = (int64_t)input->given;
        return point_rows_next(&input->rows.points, input->rows.curves, next, found, why);
    }
    if (shapes->count > 0) {
        *found = input->given < shapes->count;
        return !*found || table_shapes_get(shapes, input->rows.curves, input->given, next, why);
    }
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

/* Moves the next polygon with its holes, or all the lines, or all the points. */
static bool take_piece(source *input, feature *next, failure *why) {
    feature *whole = &input->whole;
    feature_part *first = &whole->parts[input->next_part];
    const shape_kind kind = first->kind;
    size_t count = 1;
    while (input->next_part + count < whole->part_count && first[count].kind == kind &&
           (kind != SHAPE_POLYGON || first[count].hole)) {
        count++;
    }
    input->next_part += count;
    if (count == whole->part_count) {
        *next = *whole;
        next->kind = kind;
        *whole = (feature){0};
        return true;
    }
    *next =
        (feature){.kind = kind, .id = whole->id, .part = input->next_polygon++, .is_split = true};
    next->parts = malloc(count * sizeof *first);
    if (next->parts == NULL || !feature_copy_attributes(whole, next)) {
        return fail_no_memory(why);
    }
    next->part_count = count;
    memcpy(next->parts, first, count * sizeof *first);
    memset(first, 0, count * sizeof *first);
    return true;
}

static bool next_piece(source *input, feature *next, bool *found, failure *why) {
    feature *whole = &input->whole;
    *found = true;
    if (input->next_part >= whole->part_count) {
        feature_free(whole);
        input->next_part = 0;
        input->next_polygon = 0;
        if (input->held.all != NULL
                ? !held_next(&input->held, whole, found, why)
                : !input->gdal->reader_next(input->reader, crs_seam(input->system), whole, found,
                                            why)) {
            return false;
        }
    }
    if (whole->part_count > 0) {
        return take_piece(input, next, why);
    }
    *next = *whole;
    *whole = (feature){0};
    return true;
}

static bool next_chosen(source *input, feature *next, bool *found, failure *why) {
    const source_options *options = &input->options;
    bool read = next_piece(input, next, found, why);
    while (read && next->kind == SHAPE_POLYGON && options->one_part &&
           next->part != options->part) {
        feature_free(next);
        read = next_piece(input, next, found, why);
    }
    return read;
}

bool source_next(source *input, feature *next, bool *found, failure *why) {
    *next = (feature){0};
    if (!(source_is_table(input) ? next_curve(input, next, found, why)
                                 : next_chosen(input, next, found, why))) {
        feature_free(next);
        *found = false;
        return FAIL(why, "%s: %s", input->name, why->message);
    }
    next->index = input->given;
    input->given += *found;
    if (input->may_be_degrees && next->part_count > 0 &&
        looks_like_degrees(part_view(next->parts))) {
        notice("warning: %s: %s", input->name,
               note_words((rule_note){NOTE_LIKE_DEGREES, {0}}, FRONT_PROGRAM, "").text);
        input->may_be_degrees = false;
    }
    return true;
}

bool source_rewind(source *input, failure *why) {
    if (!source_is_table(input)) {
        input->gdal->reader_rewind(input->reader);
        input->held.given = 0;
        feature_free(&input->whole);
    } else if (input->rows.shapes.count == 0) {
        return FAIL(why, "%s: a table is read only once", input->name);
    }
    input->given = 0;
    return true;
}

/* A name is the path and then any layer, if several are read. */
bool source_is_same(const source *first, const source *second) {
    const char *const layers[] = {first->layer.name, second->layer.name};
    return is_same_file(first->path, second->path) &&
           (layers[0] == NULL || layers[1] == NULL || strcmp(layers[0], layers[1]) == 0) &&
           strcmp(first->name + strlen(first->path), second->name + strlen(second->path)) == 0;
}

bool source_is_table(const source *input) {
    return input->gdal == NULL;
}

bool source_has_bank_columns(const source *input) {
    return input->rows.curve_count == 2;
}

const char *source_name(const source *input) {
    return input->name;
}

const crs *source_crs(const source *input) {
    return input->system;
}

const char *source_unit(const source *input) {
    return input->layer.unit;
}

const column *source_columns(const source *input, size_t *count) {
    *count = input->layer.column_count;
    return input->layer.columns;
}
