/* Makes and removes staging folders. A signal handler may remove them at any time. */
#include "base/staging.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory_limit.h"

struct staging {
    atomic_bool open;
    char folder[PATH_MAX];
};

/* A signal handler may not list a folder, so it goes by these. */
static const char *const suffixes[] = {"",          ".room",     ".shp",
                                       ".shx",      ".dbf",      ".prj",
                                       ".cpg",      ".fgb",      ".kml",
                                       ".kmz",      ".gpkg",     ".gpkg-journal",
                                       ".gpkg-wal", ".gpkg-shm", ".geojson",
                                       ".csv",      ".txt",      ".zip",
                                       ".xlsx",     ".gdb",      ".gml",
                                       ".gfs",      ".gpx",      ".dxf",
                                       ".parquet",  "_temp.fgb", ".gpkg.tmp_rtree_data.db"};

static staging stagings[8]; /* three inputs and a few outputs */
enum { STAGING_COUNT = sizeof stagings / sizeof *stagings };

static atomic_bool signals_held;
static atomic_int held_signal;
static atomic_bool met_size_limit;

path_text staging_path(const staging *stage, const char *suffix) {
    path_text path;
    stpcpy(stpcpy(stpcpy(path.text, stage->folder), "/" STAGING_STEM), suffix);
    return path;
}

/* Another thread may still be adding files, hence the further tries. */
static void remove_folder(const staging *stage) {
    for (int attempt = 0; attempt < 3 && rmdir(stage->folder) != 0; attempt++) {
        for (size_t i = 0; i < sizeof suffixes / sizeof *suffixes; i++) {
            const path_text path = staging_path(stage, suffixes[i]);
            unlink(path.text);
        }
    }
}

static void end_by_signal(int number) {
    const bool is_crash = number == SIGABRT || number == SIGSEGV;
    const bool starved = is_crash && (errno == ENOMEM || memory_is_short());
    if (signals_held && !is_crash) {
        held_signal = number;
        return;
    }
    for (size_t i = 0; i < STAGING_COUNT; i++) {
        if (stagings[i].open) {
            remove_folder(&stagings[i]);
        }
    }
    if (starved) {
        static const char message[] = "geoleash: out of memory\n";
        (void)!write(STDERR_FILENO, message, sizeof message - 1);
        _exit(2);
    }
    signal(number, SIG_DFL);
    raise(number);
}

/* With a handler, the write fails and is reported like any other. */
static void note_size_limit(int number) {
    (void)number;
    met_size_limit = true;
}

static void handle(int number, void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART | SA_ONSTACK};
    sigfillset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

/* A signal that is ignored, as under nohup, stays so. */
void staging_handle_signals(void) {
    /* The stack may be what cannot grow. */
    static char spare_stack[1 << 16];
    sigaltstack(&(stack_t){.ss_sp = spare_stack, .ss_size = sizeof spare_stack}, NULL);
    static const int fatal[] = {SIGINT,  SIGTERM, SIGHUP,  SIGQUIT, SIGPIPE,
                                SIGALRM, SIGXCPU, SIGABRT, SIGSEGV};
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++) {
        struct sigaction old;
        if (sigaction(fatal[i], NULL, &old) == 0 && old.sa_handler == SIG_DFL) {
            handle(fatal[i], end_by_signal);
        }
    }
    handle(SIGXFSZ, note_size_limit);
}

void staging_hold_signals(void) {
    signals_held = true;
}

void staging_release_signals(void) {
    signals_held = false;
    if (held_signal != 0) {
        end_by_signal(held_signal);
    }
}

/* It starts with "./" or "/./", so that no library takes it for a URL or a virtual file. */
static bool name_folder(staging *stage, const char *beside) {
    const char *parent = beside != NULL ? beside : getenv("TMPDIR");
    if (parent == NULL || *parent == '\0') {
        parent = "/tmp";
    }
    size_t length = strlen(parent);
    while (beside != NULL && length > 0 && parent[length - 1] != '/') {
        length--;
    }
    const bool slash = length > 0 && parent[length - 1] != '/';
    const int needed =
        snprintf(stage->folder, sizeof stage->folder, "%s%.*s%s.geoleash-XXXXXX",
                 *parent == '/' ? "/." : "./", (int)length, parent, slash ? "/" : "");
    errno = ENAMETOOLONG;
    return (size_t)needed < sizeof stage->folder;
}

staging *staging_open(const char *beside) {
    staging *stage = stagings;
    while (stage->open) {
        if (++stage == stagings + STAGING_COUNT) {
            errno = EMFILE;
            return NULL;
        }
    }
    staging_hold_signals();
    stage->open = name_folder(stage, beside) && mkdtemp(stage->folder) != NULL;
    staging_release_signals();
    return stage->open ? stage : NULL;
}

void staging_close(staging *stage) {
    if (stage != NULL) {
        remove_folder(stage);
        stage->open = false;
    }
}

bool staging_has_room(const staging *stage) {
    if (met_size_limit) {
        errno = EFBIG;
        return false;
    }
    const path_text path = staging_path(stage, ".room");
    FILE *probe = fopen(path.text, "w");
    if (probe == NULL) {
        return false;
    }
    /* More than a file system keeps with a file's name. */
    const bool written = fprintf(probe, "%8192s", "") > 0;
    return (fclose(probe) == 0 && written) || errno == EFBIG;
}

bool staging_prepare(const char *staged, const char *target) {
    struct stat old;
    const bool replaces = stat(target, &old) == 0;
    if (replaces && S_ISDIR(old.st_mode)) {
        errno = EISDIR;
        return false;
    }
    const int file = open(staged, O_WRONLY);
    if (file < 0) {
        return false;
    }
    /* Only root may keep the owner, and some file systems have no permissions: neither is fatal. */
    if (replaces) {
        const bool same_group =
            fchown(file, old.st_uid, old.st_gid) == 0 || fchown(file, (uid_t)-1, old.st_gid) == 0;
        fchmod(file, old.st_mode & (same_group ? 0777U : 0707U));
    }
    const bool flushed = fsync(file) == 0 || errno == EINVAL;
    return close(file) == 0 && flushed;
}
