#include "output/gis_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/gdal_module.h"
#include "output/destination.h"
#include "output/stream.h"

/* A format's suffix, then those of the files that go with it. An old sidecar that the new output
 * lacks is removed: it would give the wrong CRS, a stale index or a foreign journal. */
static const char *const *suffixes_of(output_format format) {
    static const char *const shapefile[] = {".shp", ".shx", ".dbf", ".prj", ".cpg",
                                            ".qix", ".sbn", ".sbx", ".qpj", NULL};
    static const char *const geopackage[] = {".gpkg", ".gpkg-wal", ".gpkg-shm", ".gpkg-journal",
                                             NULL};
    static const char *const flatgeobuf[] = {".fgb", NULL};
    static const char *const kml[] = {".kml", NULL};
    if (format == FORMAT_SHAPEFILE || format == FORMAT_GEOPACKAGE) {
        return format == FORMAT_SHAPEFILE ? shapefile : geopackage;
    }
    return format == FORMAT_KML ? kml : flatgeobuf;
}

struct gis_file {
    output_format format;
    const char *const *suffixes;
    destination place;
    staging *stage;
    const gdal_module *gdal;
    gis_writer *writer;
};

static bool check_request(const gis_file *output, const sink_layout *layout, failure *why) {
    if (layout->format == FORMAT_KML && layout->system == NULL) {
        return FAIL(why, "KML holds only longitude and latitude, and the input has no CRS; name "
                         "it with --crs, or write another format");
    }
    if (layout->format == FORMAT_FLATGEOBUF && layout->kind == SHAPE_NONE) {
        return FAIL(
            why,
            "FlatGeobuf needs a geometry in each row, and these have none; write another format");
    }
    if (layout->format == FORMAT_SHAPEFILE && output->place.kind != DESTINATION_FILE) {
        return FAIL(why, "a Shapefile is several files, so it needs -o FILE.shp");
    }
    if (layout->format != FORMAT_KML && output->place.kind == DESTINATION_STDOUT &&
        isatty(STDOUT_FILENO)) {
        return FAIL(why, "that format is binary, so it needs -o FILE or a pipe");
    }
    return true;
}

/* The system's reason, if it has one, is plainer than GDAL's. */
static bool fail_writing(const gis_file *output, failure *why) {
    if (!staging_has_room(output->stage)) {
        return destination_fail(&output->place, why);
    }
    failure_prefix(why, "cannot write %s: ", output->place.name);
    return false;
}

static bool start(gis_file *output, const sink_layout *layout, failure *why) {
    if (!destination_find(layout->path, &output->place, why) ||
        !check_request(output, layout, why)) {
        return false;
    }
    output->gdal = module_load(MODULE_GDAL, why);
    if (output->gdal == NULL) {
        return false;
    }
    const bool is_file = output->place.kind == DESTINATION_FILE;
    output->stage = staging_open(is_file ? output->place.file.text : NULL);
    if (output->stage == NULL) {
        return destination_fail(&output->place, why);
    }
    const path_text staged = staging_path(output->stage, output->suffixes[0]);
    return output->gdal->writer_open(staged.text, layout, &output->writer, why) ||
           fail_writing(output, why);
}

bool gis_file_open(const sink_layout *layout, gis_file **output, failure *why) {
    *output = malloc(sizeof **output);
    if (*output == NULL) {
        return fail_no_memory(why);
    }
    **output = (gis_file){.format = layout->format, .suffixes = suffixes_of(layout->format)};
    if (start(*output, layout, why)) {
        return true;
    }
    gis_file_discard(*output);
    *output = NULL;
    return false;
}

/* The KML and FlatGeobuf drivers pass over failed writes. The disk may have room again by the end,
 * so errno is watched on the way. */
static bool disk_took_it(const gis_file *output, failure *why) {
    return (errno != ENOSPC && errno != EDQUOT && errno != EIO) ||
           destination_fail(&output->place, why);
}

bool gis_file_write(gis_file *output, const sink_row *row, failure *why) {
    errno = 0;
    return output->gdal->writer_write(output->writer, row, why) ? disk_took_it(output, why)
                                                                : fail_writing(output, why);
}

/* A Shapefile's parts replace its extension; a GeoPackage's journals add to its name. */
static path_text target_of(const gis_file *output, const char *suffix) {
    path_text target = output->place.file;
    const size_t main_length = strlen(output->suffixes[0]);
    char *end = target.text + strlen(target.text);
    if (output->format != FORMAT_SHAPEFILE) {
        stpcpy(end, suffix + main_length);
        return target;
    }
    const bool has_extension =
        (size_t)(end - target.text) > main_length && strcasecmp(end - main_length, ".shp") == 0;
    if (!has_extension || suffix != output->suffixes[0]) {
        stpcpy(has_extension ? end - main_length : end, suffix);
    }
    return target;
}

static bool move_into_place(const gis_file *output) {
    for (const char *const *suffix = output->suffixes; *suffix != NULL; suffix++) {
        const path_text staged = staging_path(output->stage, *suffix);
        const bool optional = suffix != output->suffixes && access(staged.text, F_OK) != 0;
        if (!optional && !staging_prepare(staged.text, target_of(output, *suffix).text)) {
            return false;
        }
    }
    bool moved = true;
    staging_hold_signals();
    for (const char *const *suffix = output->suffixes; moved && *suffix != NULL; suffix++) {
        const path_text target = target_of(output, *suffix);
        if (rename(staging_path(output->stage, *suffix).text, target.text) != 0) {
            moved = errno == ENOENT && (unlink(target.text) == 0 || errno == ENOENT);
        }
    }
    staging_release_signals();
    return moved;
}

static bool copy_to_stream(const gis_file *output, failure *why) {
    FILE *staged = fopen(staging_path(output->stage, output->suffixes[0]).text, "r");
    if (staged == NULL) {
        return destination_fail(&output->place, why);
    }
    stream *copy;
    bool done = stream_open(output->place.kind == DESTINATION_STDOUT ? NULL : output->place.name,
                            &copy, why);
    while (done && !feof(staged)) {
        char block[BUFSIZ];
        fwrite(block, 1, fread(block, 1, sizeof block, staged), stream_file(copy));
        done = ferror(staged) ? destination_fail(&output->place, why) : stream_check(copy, why);
    }
    fclose(staged);
    if (!done) {
        stream_discard(copy);
        return false;
    }
    return stream_commit(copy, why);
}

static bool finish(gis_file *output, failure *why) {
    gis_writer *writer = output->writer;
    output->writer = NULL;
    errno = 0;
    if (!output->gdal->writer_close(writer, why)) {
        return fail_writing(output, why);
    }
    if (!disk_took_it(output, why)) {
        return false;
    }
    if (!staging_has_room(output->stage)) {
        return destination_fail(&output->place, why);
    }
    if (output->place.kind != DESTINATION_FILE) {
        return copy_to_stream(output, why);
    }
    return move_into_place(output) || destination_fail(&output->place, why);
}

bool gis_file_commit(gis_file *output, failure *why) {
    const bool done = finish(output, why);
    gis_file_discard(output);
    return done;
}

void gis_file_discard(gis_file *output) {
    if (output == NULL) {
        return;
    }
    if (output->writer != NULL) {
        failure ignored;
        output->gdal->writer_close(output->writer, &ignored);
    }
    staging_close(output->stage);
    free(output);
}
