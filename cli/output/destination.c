/* Follows an output path to a file, a device or standard output. */
#include "output/destination.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/sidecars.h"

bool destination_fail(const destination *place, failure *why) {
    return FAIL(why, "cannot write %s: %s", place->name, strerror(errno != 0 ? errno : EIO));
}

static bool is_descriptor(const char *path) {
    return strncmp(path, "/dev/fd/", 8) == 0 || strncmp(path, "/proc/", 6) == 0;
}

static bool is_stdout(const struct stat *file) {
    struct stat out;
    return fstat(STDOUT_FILENO, &out) == 0 && out.st_dev == file->st_dev &&
           out.st_ino == file->st_ino;
}

/* Unlike realpath, this follows a link to a file that doesn't exist yet. */
static bool follow_links(path_text *path) {
    for (int hop = 0; hop < 40; hop++) {
        char link[PATH_MAX];
        const ssize_t length = readlink(path->text, link, sizeof link);
        if (length <= 0 || is_descriptor(path->text)) {
            return true;
        }
        const char *slash = strrchr(path->text, '/');
        const size_t kept = link[0] == '/' || slash == NULL ? 0 : (size_t)(slash + 1 - path->text);
        if (kept + (size_t)length >= PATH_MAX) {
            errno = ENAMETOOLONG;
            return false;
        }
        memcpy(path->text + kept, link, (size_t)length);
        path->text[kept + (size_t)length] = '\0';
    }
    errno = ELOOP;
    return false;
}

bool destination_find(const char *path, destination *place, failure *why) {
    *place = (destination){DESTINATION_STDOUT, "standard output", {""}};
    if (path == NULL || strcmp(path, "-") == 0) {
        return true;
    }
    if (*path == '\0') {
        return FAIL(why, "the name of the output file is empty");
    }
    place->name = path;
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (!exists && errno != ENOENT) {
        return destination_fail(place, why);
    }
    if (exists && S_ISDIR(old.st_mode)) {
        errno = EISDIR;
        return destination_fail(place, why);
    }
    snprintf(place->file.text, sizeof place->file.text, "%s", path);
    if (!follow_links(&place->file)) {
        return destination_fail(place, why);
    }
    if (exists && (!S_ISREG(old.st_mode) || is_descriptor(place->file.text))) {
        place->kind = is_stdout(&old) ? DESTINATION_STDOUT : DESTINATION_DEVICE;
        return true;
    }
    /* A rename would get round a file's being read-only. */
    place->kind = DESTINATION_FILE;
    return !exists || access(path, W_OK) == 0 || destination_fail(place, why);
}

path_text destination_shapefile(const destination *place) {
    path_text main_file = place->file;
    const size_t length = strlen(main_file.text);
    if (strcasecmp(path_suffix(main_file.text), ".shp") != 0) {
        snprintf(main_file.text + length, sizeof main_file.text - length, ".shp");
    }
    return main_file;
}
