/* Living within a limit on memory, such as ulimit -v. GDAL and PROJ abort or crash where an
 * allocation fails, so the program keeps away from the limit, and ends tidily if it is met. */
#ifndef BASE_MEMORY_LIMIT_H
#define BASE_MEMORY_LIMIT_H

#include <stdbool.h>
#include <stddef.h>

/* Call it once, before there are threads. */
void memory_start(void);

/* Whether that much more could be had now. A signal handler may ask. */
bool memory_has_room(size_t size);

/* Whether a failure just now is likely to be for want of memory. A signal handler may ask. */
static inline bool memory_is_short(void) {
    return !memory_has_room((size_t)4 << 20);
}

#endif
