/* Polylines: the growing kind that the library builds, and the leash_line that it hands out. */
#ifndef LSH_LINE_H
#define LSH_LINE_H

#include "base/memory.h"

typedef LSH_ARRAY(leash_point) lsh_points;

/* Hands `points` over to a new line and leaves it empty. On failure the caller still owns them. */
leash_status lsh_line_adopt(const lsh_context *context, lsh_points *points, leash_line **line);

#endif
