/* Looks for a module beside the program or where it is installed, and loads it once. */
#include "base/module.h"

#include <dlfcn.h>
#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#ifdef __APPLE__
#include <mach-o/dyld.h>
#include <stdlib.h>
#endif

#include "base/memory_limit.h"
#include "geoleash.h"

static const struct {
    const char *file;
    const char *library;
    const char *need;
    const char *package;
} modules[] = {
    [MODULE_GDAL] = {"geoleash_gdal.so", "GDAL", "GIS formats", "libgdal-dev"},
    [MODULE_PROJ] = {"geoleash_proj.so", "PROJ",
                     "longitude and latitude, or any CRS without --planar,", "libproj-dev"},
};

#ifdef BUILT_FOR_PIP
#define BUILD_AGAIN "run `pip install --force-reinstall .` in geoleash's source folder"
#else
#define BUILD_AGAIN "build geoleash again"
#endif

/* The C++ runtime's own function, once a module has brought it in. */
static void *(*_Atomic exception_state)(void);

void module_enter_thread(void) {
    void *(*const touch)(void) = exception_state;
    if (touch != NULL) {
        touch();
    }
}

static bool find_program(char path[PATH_MAX]) {
#ifdef __APPLE__
    char link[PATH_MAX];
    uint32_t size = sizeof link;
    return _NSGetExecutablePath(link, &size) == 0 && realpath(link, path) != NULL;
#else
    const ssize_t length = readlink("/proc/self/exe", path, PATH_MAX - 1);
    path[length > 0 ? length : 0] = '\0';
    return length > 0;
#endif
}

/* Beside the program in the build tree, or in its prefix once installed; never anywhere that the
 * working folder or the environment decides. */
static bool find_module(const char *file, char *path, size_t size) {
    static const char *const places[] = {"", "../lib/geoleash/", "../lib64/geoleash/"};
    char program[PATH_MAX];
    if (!find_program(program)) {
        return false;
    }
    const int folder = (int)(strrchr(program, '/') - program);
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        snprintf(path, size, "%.*s/%s%s", folder, program, places[i], file);
        if (access(path, F_OK) == 0) {
            return true;
        }
    }
    return false;
}

static const void *open_module(module_name name, failure *why) {
    char path[PATH_MAX + 64];
    if (!find_module(modules[name].file, path, sizeof path)) {
        failure_set(why,
                    "%s need %s, and this geoleash was built without it: install %s (%s on Debian "
                    "and Ubuntu) and " BUILD_AGAIN,
                    modules[name].need, modules[name].library, modules[name].library,
                    modules[name].package);
        return NULL;
    }
    void *handle = dlopen(path, RTLD_LAZY | RTLD_LOCAL);
    const char *const *table = handle != NULL ? dlsym(handle, MODULE_SYMBOL) : NULL;
    /* GDAL and the libraries that it needs take some 170 MB of addresses, and a few more to start.
     */
    if (!memory_has_room((size_t)(table == NULL ? 256 : 8) << 20)) {
        failure_set(why, "out of memory while loading %s", modules[name].library);
        return NULL;
    }
    if (table == NULL) {
        failure_set(why, "cannot load %s: %s; check that it is installed (%s on Debian and Ubuntu)",
                    modules[name].library, dlerror(), modules[name].package);
        return NULL;
    }
    if (strcmp(*table, LEASH_VERSION) != 0) {
        failure_set(why, "%s belongs to geoleash %s; install geoleash again", path, *table);
        return NULL;
    }
    void *(*touch)(void);
    memcpy(&touch, &(void *){dlsym(handle, "__cxa_get_globals")}, sizeof touch);
    exception_state = touch;
    module_enter_thread();
    return table;
}

const void *module_load(module_name name, failure *why) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static const void *loaded[sizeof modules / sizeof *modules];
    pthread_mutex_lock(&lock);
    /* GDAL needs PROJ's library anyway, and may throw an exception while it is being loaded. */
    if (name == MODULE_GDAL && loaded[MODULE_PROJ] == NULL) {
        loaded[MODULE_PROJ] = open_module(MODULE_PROJ, why);
    }
    if (loaded[name] == NULL) {
        loaded[name] = open_module(name, why);
    }
    const void *table = loaded[name];
    pthread_mutex_unlock(&lock);
    return table;
}
