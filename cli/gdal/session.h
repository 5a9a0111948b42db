/* Starts GDAL with only the drivers that are wanted and no way to the network, and catches what it
 * reports. GDAL is used from one thread. */
#ifndef GDAL_SESSION_H
#define GDAL_SESSION_H

#include <gdal.h>

#include "base/failure.h"

/* Call it before any other use of GDAL, as often as is handy. */
void session_start(void);

/* What GDAL reported since the last session_clear: the first of each, or "". */
typedef struct session_reports {
    failure error;
    failure warning;
    size_t warnings; /* how many */
    bool wanted_network;
} session_reports;

void session_clear(void);
const session_reports *session_reported(void);

static inline bool session_failed(void) {
    return session_reported()->error.message[0] != '\0';
}

/* `what`, and GDAL's reason if it gave one. Always false. */
bool session_fail(failure *why, const char *what);

/* For layers of features; NULL on failure. */
GDALDatasetH session_create_in_memory(void);

#endif
