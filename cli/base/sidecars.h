/* The files that go with a file: those in its folder with its stem and another suffix. */
#ifndef BASE_SIDECARS_H
#define BASE_SIDECARS_H

#include <dirent.h>

#include "base/staging.h"

/* What follows the last slash. */
const char *path_name(const char *path);

/* With a final slash. */
path_text path_folder(const char *path);

/* The last dot of the name and what follows it; or the end of the path. */
const char *path_suffix(const char *path);

path_text path_with_suffix(const char *path, const char *suffix);

/* The suffixes of the file and of all that may go with it, by its own suffix, ending with NULL.
 * The list is empty for a format that is a single file. */
const char *const *sidecar_suffixes(const char *path);

/* Whether a name is the stem of `path` and one of its sidecar_suffixes, in any case. */
bool sidecar_is_named(const char *path, const char *name);

/* A walk over those that exist, with the very same stem and the suffix in any case. */
typedef struct sidecar_walk {
    const char *path;
    DIR *folder;
    path_text found;
} sidecar_walk;

/* Start with `sidecar_walk walk = {.path = path}`, and go on until this is false. */
bool sidecar_next(sidecar_walk *walk);

#endif
