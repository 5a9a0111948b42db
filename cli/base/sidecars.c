/* The suffixes of each format's sidecars, and the walk over a folder that finds them. */
#include "base/sidecars.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#define WORLD_FILES ".wld", ".prj"

/* In each row the main file's suffix comes first. */
static const char *const families[][12] = {
    {".shp", ".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx", ".qpj", ".idm", ".ind"},
    {".gpkg", ".gpkg-wal", ".gpkg-shm", ".gpkg-journal"},
    {".tab", ".dat", ".map", ".id", ".ind", ".dbf"},
    {".mif", ".mid"},
    {".csv", ".csvt", ".prj"},
    {".png", ".pgw", ".pngw", ".png.aux.xml", ".png.msk", WORLD_FILES},
    {".tif", ".tfw", ".tifw", ".tif.aux.xml", ".tif.msk", WORLD_FILES},
    {".tiff", ".tfw", ".tiffw", ".tiff.aux.xml", ".tiff.msk", WORLD_FILES},
    {NULL},
};

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

path_text path_folder(const char *path) {
    path_text folder = {"./"};
    if (path_name(path) != path) {
        snprintf(folder.text, sizeof folder.text, "%.*s", (int)(path_name(path) - path), path);
    }
    return folder;
}

const char *path_suffix(const char *path) {
    const char *dot = strrchr(path_name(path), '.');
    return dot != NULL ? dot : path + strlen(path);
}

path_text path_with_suffix(const char *path, const char *suffix) {
    path_text other;
    snprintf(other.text, sizeof other.text, "%.*s%s", (int)(path_suffix(path) - path), path,
             suffix);
    return other;
}

const char *const *sidecar_suffixes(const char *path) {
    size_t i = 0;
    while (families[i][0] != NULL && strcasecmp(families[i][0], path_suffix(path)) != 0) {
        i++;
    }
    return families[i];
}

static size_t stem_length(const char *path) {
    return (size_t)(path_suffix(path) - path_name(path));
}

bool sidecar_is_named(const char *path, const char *name) {
    const size_t stem = stem_length(path);
    if (strncasecmp(name, path_name(path), stem) != 0) {
        return false;
    }
    const char *const *suffix = sidecar_suffixes(path);
    while (*suffix != NULL && strcasecmp(*suffix, name + stem) != 0) {
        suffix++;
    }
    return *suffix != NULL;
}

bool sidecar_next(sidecar_walk *walk) {
    const char *own = path_name(walk->path);
    if (walk->folder == NULL && *sidecar_suffixes(own) != NULL) {
        walk->folder = opendir(path_folder(walk->path).text);
    }
    if (walk->folder == NULL) {
        return false;
    }
    for (const struct dirent *entry; (entry = readdir(walk->folder)) != NULL;) {
        if (strncmp(entry->d_name, own, stem_length(own)) == 0 &&
            sidecar_is_named(own, entry->d_name)) {
            snprintf(walk->found.text, sizeof walk->found.text, "%.*s%s", (int)(own - walk->path),
                     walk->path, entry->d_name);
            return true;
        }
    }
    closedir(walk->folder);
    walk->folder = NULL;
    return false;
}
