/* What kind of thing an output path names. */
#ifndef OUTPUT_DESTINATION_H
#define OUTPUT_DESTINATION_H

#include "base/staging.h"

typedef enum destination_kind {
    DESTINATION_STDOUT,
    DESTINATION_DEVICE, /* also a FIFO or an inherited descriptor: written in place */
    DESTINATION_FILE    /* replaced whole */
} destination_kind;

typedef struct destination {
    destination_kind kind;
    const char *name; /* for messages */
    path_text file;   /* where symbolic links lead, so that they survive */
} destination;

/* `path` must outlive the destination. */
bool destination_find(const char *path, destination *place, failure *why);

/* The file, with .shp added unless it ends so. */
path_text destination_shapefile(const destination *place);

/* "cannot write NAME" with errno's reason. Always false. */
bool destination_fail(const destination *place, failure *why);

#endif
