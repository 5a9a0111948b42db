/* Makes the PROJ contexts that all others use: no network, and no file but PROJ's own. */
#include "gdal/proj_files.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* PROJ's data folders, with colons between them. */
static char data_folders[8192];

static bool is_proj_data(const char *path) {
    for (const char *folder = data_folders; *folder != '\0';) {
        const size_t length = strcspn(folder, ":");
        if (length > 0 && strncmp(path, folder, length) == 0 && path[length] == '/' &&
            strstr(path + length, "..") == NULL) {
            return true;
        }
        folder += length + (folder[length] == ':');
    }
    return false;
}

static PROJ_FILE_HANDLE *open_file(PJ_CONTEXT *context, const char *path, PROJ_OPEN_ACCESS mode,
                                   void *user) {
    (void)context, (void)user;
    const bool allowed = mode == PROJ_OPEN_ACCESS_READ_ONLY && is_proj_data(path);
    return allowed ? (PROJ_FILE_HANDLE *)fopen(path, "r") : NULL;
}

static size_t read_file(PJ_CONTEXT *context, PROJ_FILE_HANDLE *file, void *into, size_t size,
                        void *user) {
    (void)context, (void)user;
    return fread(into, 1, size, (FILE *)file);
}

static size_t write_file(PJ_CONTEXT *context, PROJ_FILE_HANDLE *file, const void *from, size_t size,
                         void *user) {
    (void)context, (void)file, (void)from, (void)size, (void)user;
    return 0;
}

static int seek_file(PJ_CONTEXT *context, PROJ_FILE_HANDLE *file, long long offset, int whence,
                     void *user) {
    (void)context, (void)user;
    return fseeko((FILE *)file, (off_t)offset, whence) == 0;
}

static unsigned long long tell_file(PJ_CONTEXT *context, PROJ_FILE_HANDLE *file, void *user) {
    (void)context, (void)user;
    return (unsigned long long)ftello((FILE *)file);
}

static void close_file(PJ_CONTEXT *context, PROJ_FILE_HANDLE *file, void *user) {
    (void)context, (void)user;
    fclose((FILE *)file);
}

static int file_exists(PJ_CONTEXT *context, const char *path, void *user) {
    (void)context, (void)user;
    return is_proj_data(path) && access(path, F_OK) == 0;
}

static int refuse_change(PJ_CONTEXT *context, const char *path, void *user) {
    (void)context, (void)path, (void)user;
    return 0;
}

static int refuse_rename(PJ_CONTEXT *context, const char *from, const char *to, void *user) {
    (void)to;
    return refuse_change(context, from, user);
}

static void confine(PJ_CONTEXT *context) {
    static const PROJ_FILE_API files = {
        1,          open_file,   read_file,     write_file,    seek_file,    tell_file,
        close_file, file_exists, refuse_change, refuse_change, refuse_rename};
    proj_context_set_fileapi(context, &files, NULL);
}

/* It finds nothing, but it is the only place where GDAL's own context can be reached. */
static const char *confine_on_lookup(PJ_CONTEXT *context, const char *name, void *user) {
    (void)name, (void)user;
    confine(context);
    return NULL;
}

/* New contexts copy these settings from the default one, but not its file functions. */
static void set_defaults(void) {
    proj_log_level(NULL, PJ_LOG_NONE);
    proj_context_set_enable_network(NULL, 0);
    snprintf(data_folders, sizeof data_folders, "%s", proj_info().searchpath);
    proj_context_set_file_finder(NULL, confine_on_lookup, NULL);
}

void confine_proj(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, set_defaults);
}

PJ_CONTEXT *confined_context(void) {
    confine_proj();
    PJ_CONTEXT *context = proj_context_create();
    if (context != NULL) {
        confine(context);
    }
    return context;
}
