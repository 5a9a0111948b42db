/* Writes through the GDAL module into a staging folder, and then moves the files out. */
#include "output/gis_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/gdal_module.h"
#include "base/sidecars.h"
#include "output/destination.h"
#include "output/stream.h"

/* A format's suffix, then those of the files that go with it. An old sidecar that the new output
 * lacks is removed: it would give the wrong CRS, a stale index or a foreign journal. */
static const char *const *suffixes_of(output_format format) {
    static const char *const flatgeobuf[] = {".fgb", NULL};
    static const char *const kml[] = {".kml", NULL};
    if (format == FORMAT_SHAPEFILE || format == FORMAT_GEOPACKAGE) {
        return sidecar_suffixes(format == FORMAT_SHAPEFILE ? ".shp" : ".gpkg");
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
    return FAIL(why, "cannot write %s: %s", output->place.name, why->message);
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
    if (output->format == FORMAT_SHAPEFILE) {
        const path_text main_file = destination_shapefile(&output->place);
        return suffix == output->suffixes[0] ? main_file : path_with_suffix(main_file.text, suffix);
    }
    path_text target = output->place.file;
    stpcpy(target.text + strlen(target.text), suffix + strlen(output->suffixes[0]));
    return target;
}

/* Whether a file is one of those just written, on a disk that may or may not tell cases apart. */
static bool is_new(const gis_file *output, const char *path) {
    struct stat file;
    bool found = lstat(path, &file) != 0;
    for (const char *const *suffix = output->suffixes; !found && *suffix != NULL; suffix++) {
        struct stat target;
        found =
            lstat(target_of(output, *suffix).text, &target) == 0 && target.st_ino == file.st_ino;
    }
    return found;
}

/* Readers take lakes.PRJ for lakes.prj. */
static bool remove_other_cases(const gis_file *output) {
    const path_text main_file = destination_shapefile(&output->place);
    bool removed = true;
    for (sidecar_walk walk = {.path = main_file.text}; sidecar_next(&walk);) {
        removed = removed && (is_new(output, walk.found.text) || unlink(walk.found.text) == 0);
    }
    return removed;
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
    moved = moved && (output->format != FORMAT_SHAPEFILE || remove_other_cases(output));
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
