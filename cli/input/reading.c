/* Opens a path as a table or through GDAL. Only a file that the system opens ever reaches GDAL, and
 * under a name that GDAL can't take for a URL, a connection string or a virtual file. */
#include "input/reading.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/sidecars.h"
#include "input/model.h"
#include "input/spool.h"

static bool open_table(source *input, byte_source bytes, failure *why) {
    const table *rows = &input->rows;
    const source_options *options = &input->options;
    if (!(options->as_points
              ? table_read_points(bytes, options->columns, &input->rows, why)
              : table_read(bytes, options->columns, options->group, &input->rows, why))) {
        return false;
    }
    for (size_t i = 0; i < NOTE_KIND_COUNT; i++) {
        if (rows->notes.of[i].message[0] != '\0') {
            notice("%s: %s", input->name, rows->notes.of[i].message);
        }
    }
    input->has_columns = true;
    input->layer.columns = &rows->shapes.attribute;
    input->layer.column_count = rows->shapes.attribute.name != NULL;
    if (options->as_points) {
        input->layer.columns = rows->points.columns;
        input->layer.column_count = rows->points.column_count;
    }
    if (rows->geographic && !input->options.planar) {
        input->layer.crs = "EPSG:4326";
        input->layer.crs_assumed = true;
    }
    /* It may as well belong to a Shapefile of the same name. */
    const path_text prj = path_with_suffix(input->path, ".prj");
    if (!rows->geographic && !input->options.planar && input->options.crs == NULL &&
        access(prj.text, F_OK) == 0) {
        notice("%s: the .prj beside it is not read; if that is its CRS, add --crs %s", input->name,
               prj.text);
    }
    return true;
}

static void announce_reading(const source *input, const file_kind *kind) {
    if (kind->code_page_guessed) {
        notice("warning: %s is not in UTF-8, and is read as Windows-1252", input->name);
    }
    if (kind->cells.first_line > 1) {
        notice("%s: skipped what stands above line %zu", input->name, kind->cells.first_line);
    }
    if (kind->cells.other > 0) {
        notice("warning: %s: taking the geometries in column %zu, not those in column %zu; "
               "--columns %zu chooses those",
               input->name, kind->cells.column + 1, kind->cells.other + 1, kind->cells.other + 1);
    }
}

static bool open_gis(source *input, const char *path, byte_source bytes, const file_kind *kind,
                     failure *why) {
    input->gdal = module_load(MODULE_GDAL, why);
    if (input->gdal == NULL || !spool_input(input, path, bytes, kind, why)) {
        return false;
    }
    announce_reading(input, kind);
    /* A workbook's --layer chose the sheet, and its --where is for the table in that. */
    const gis_request request = {
        .path = input->local.text,
        .original = input->path,
        .name = input->name,
        .format = kind->format,
        .layer = input->has_layers ? NULL : input->options.layer,
        .nth_layer = input->nth_layer,
        .where = kind->format == GIS_WORKBOOK ? NULL : input->options.where,
        .find_dates = input->options.find_dates,
        .geometry_column = kind->cells.column,
        .headerless = kind->cells.headerless,
        .decimal_comma = kind->cells.separator == ';',
        .image = input->options.image,
        .as_points = input->options.as_points,
    };
    gis_layer *layer = &input->layer;
    if (!input->gdal->reader_open(&request, &input->reader, layer, why)) {
        return false;
    }
    if (layer->chosen_count > 1) {
        const size_t length = strlen(input->name);
        snprintf(input->name + length, sizeof input->name - length, ", layer \"%.80s\"",
                 layer->name);
    }
    input->is_image = kind->format == GIS_MASK;
    input->has_layers = true;
    input->has_columns = kind->cells.found;
    layer->degrees_likely = layer->degrees_likely || kind->cells.names_degrees;
    if (kind->other_crs && layer->crs_assumed && layer->crs_fault == NULL) {
        layer->crs_fault = "the CRS in its \"crs\" member is unknown";
    }
    return !layer->is_drawing || model_read(input, why);
}

static bool open_contents(source *input, const char *path, FILE *file, file_kind *kind,
                          failure *why) {
    char *head = malloc(SNIFF_SIZE);
    if (head == NULL) {
        return fail_no_memory(why);
    }
    const byte_source bytes = {
        .head = head, .head_size = fread(head, 1, SNIFF_SIZE, file), .rest = file};
    const bool opened =
        (!ferror(file) || FAIL(why, "cannot read it: %s", strerror(errno))) &&
        sniff(path, bytes, input->options.columns, input->options.as_points, kind, why) &&
        (kind->table ? open_table(input, bytes, why) : open_gis(input, path, bytes, kind, why));
    free(head);
    return opened;
}

/* The sheet becomes a text table, which is then read like any other. */
static bool open_sheet(source *input, failure *why) {
    const size_t chosen_count = input->layer.chosen_count;
    const path_text workbook = input->local;
    FILE *text;
    if (!spool_create(input, ".txt", &text, why)) {
        return false;
    }
    bool opened =
        input->gdal->reader_write_sheet(input->reader, text, why) && spool_flush(text, why);
    input->gdal->reader_close(input->reader);
    input->gdal = NULL;
    input->reader = NULL;
    input->layer = (gis_layer){0};
    file_kind kind;
    opened = opened && fseek(text, 0, SEEK_SET) == 0 &&
             open_contents(input, staging_path(input->spool, ".txt").text, text, &kind, why);
    fclose(text);
    input->layer.chosen_count = chosen_count;
    input->local = workbook;
    return opened;
}

static bool open_folder(source *input, const char *path, failure *why) {
    path_text catalog;
    snprintf(catalog.text, sizeof catalog.text, "%s/a00000001.gdbtable", path);
    const file_kind kind = {.format = GIS_GEODATABASE, .suffix = ".gdb"};
    return access(catalog.text, F_OK) == 0 ? open_gis(input, path, (byte_source){0}, &kind, why)
                                           : FAIL(why, "it is a directory; give a file in it");
}

bool reading_open(source *input, const char *file, failure *why) {
    struct stat status;
    if (strcmp(file, "-") != 0 && stat(file, &status) == 0 && S_ISDIR(status.st_mode)) {
        return open_folder(input, file, why);
    }
    FILE *bytes = strcmp(file, "-") == 0 ? stdin : fopen(file, "r");
    if (bytes == NULL) {
        const bool remote = strstr(file, "://") != NULL || strncmp(file, "/vsi", 4) == 0;
        return FAIL(why, "cannot open it: %s%s", strerror(errno),
                    remote ? "; geoleash reads only local files, not URLs or /vsi paths" : "");
    }
    file_kind kind;
    const bool opened = open_contents(input, file, bytes, &kind, why);
    if (bytes != stdin) {
        fclose(bytes);
    }
    return opened && (kind.format != GIS_WORKBOOK || open_sheet(input, why));
}
