/* Files that exist are compared by their inodes, which sees through links. Sidecars are compared by
 * name too, in any case: a new lakes.prj would hide lakes.PRJ, or give a CRS where there was none.
 */
#include "job/overwrite.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/sidecars.h"
#include "output/destination.h"

static bool is_file(const char *path, const struct stat *file) {
    struct stat other;
    return stat(path, &other) == 0 && other.st_dev == file->st_dev && other.st_ino == file->st_ino;
}

static bool is_read(const char *input, const struct stat *file) {
    if (!S_ISREG(file->st_mode)) {
        return false;
    }
    bool found = is_file(strcmp(input, "-") == 0 ? "/dev/stdin" : input, file);
    for (sidecar_walk walk = {.path = input}; sidecar_next(&walk);) {
        found = found || is_file(walk.found.text, file);
    }
    return found;
}

static bool would_harm(const char *written, const char *input) {
    struct stat file;
    struct stat folder;
    if (stat(written, &file) == 0 && is_read(input, &file)) {
        return true;
    }
    if (stat(path_folder(written).text, &folder) != 0) {
        return false;
    }
    /* Lake.csv beside lake.csv is a file of its own, but Lake.shp shares lake.dbf on some disks. */
    const bool is_twin = strcasecmp(path_suffix(written), path_suffix(input)) == 0 &&
                         strcasecmp(path_suffix(input), ".shp") != 0;
    /* A table's sidecars count only once they exist, so that banks.csv may give banks.shp. */
    const bool is_table = strcasecmp(path_suffix(input), ".csv") == 0;
    return is_file(input, &folder) ||
           (!is_twin && !is_table && is_file(path_folder(input).text, &folder) &&
            sidecar_is_named(input, path_name(written)));
}

/* Beside the input's name, and beside the file that a link of that name leads to. */
static bool check_file(const char *written, const char *input, failure *why) {
    char real[PATH_MAX];
    if (would_harm(written, input) || (realpath(input, real) && would_harm(written, real))) {
        return FAIL(why,
                    "%s is an input, and writing %s would replace or change it; write to "
                    "another file",
                    strcmp(input, "-") == 0 ? "standard input" : input, written);
    }
    return true;
}

static bool check_sidecars(const char *main_file, const char *input, failure *why) {
    bool safe = true;
    for (const char *const *suffix = sidecar_suffixes(main_file); *suffix != NULL; suffix++) {
        safe = safe && check_file(path_with_suffix(main_file, *suffix).text, input, why);
    }
    for (sidecar_walk walk = {.path = main_file}; sidecar_next(&walk);) {
        safe = safe && check_file(walk.found.text, input, why);
    }
    return safe;
}

bool check_not_overwritten(const request *asked, const char *input, failure *why) {
    destination place;
    struct stat file;
    if (!destination_find(asked->output, &place, why)) {
        return false;
    }
    if (place.kind != DESTINATION_FILE) {
        const int found = place.kind == DESTINATION_STDOUT ? fstat(STDOUT_FILENO, &file)
                                                           : stat(place.name, &file);
        return found != 0 || !is_read(input, &file) ||
               FAIL(why, "%s is an input, and %s leads to it; write to another file", input,
                    place.name);
    }
    if (asked->format != FORMAT_SHAPEFILE) {
        return check_file(place.file.text, input, why);
    }
    return check_sidecars(destination_shapefile(&place).text, input, why);
}
