/* A private temporary folder for one file and its sidecars, all named STAGING_STEM plus a suffix.
 * It is removed when it is closed, and when a signal ends the program. This file holds the
 * program's only signal handlers; open and close stagings on one thread. */
#ifndef BASE_STAGING_H
#define BASE_STAGING_H

#include <limits.h>

#include "base/failure.h"

#define STAGING_STEM "data"

typedef struct staging staging;

typedef struct path_text {
    char text[PATH_MAX + 64];
} path_text;

/* Call it once, before there are threads. A crash for want of memory, which GDAL and PROJ don't
 * survive, becomes a message and exit status 2. */
void staging_handle_signals(void);

/* In the folder of the path `beside`, or in $TMPDIR if that is NULL. On failure errno says why. */
staging *staging_open(const char *beside);
void staging_close(staging *stage);

/* Only the suffixes that staging.c lists are cleaned up. */
path_text staging_path(const staging *stage, const char *suffix);

/* For writers that don't report every failed write: false, with errno, if the disk is full or a
 * file has met the limit on its size. */
bool staging_has_room(const staging *stage);

/* Flushes a staged file to the disk and gives it the permissions of the file that it will
 * replace. False, with errno, if it can't take that place. */
bool staging_prepare(const char *staged, const char *target);

/* Between these two a fatal signal waits, so that several files are renamed all or none. */
void staging_hold_signals(void);
void staging_release_signals(void);

#endif
