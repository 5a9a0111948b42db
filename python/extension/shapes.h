/* Which of the library's calls a caller's shape goes to, by the program's rules. No GIL is needed.
 */
#ifndef EXTENSION_SHAPES_H
#define EXTENSION_SHAPES_H

#include "call.h"

typedef struct curve {
    const leash_point *points;
    size_t count;
} curve;

/* The outer ring and then each hole. */
typedef struct rings {
    const leash_point *points;
    const size_t *sizes;
    size_t count;
} rings;

/* Holes that are to be filled need not be sound: if they aren't, the polygon is made without them,
 * and `*holes_lost` is set. The options' cut log, if there is one, must be a cuts_log. */
leash_status shapes_polygon(rings given, const leash_options *options, leash_polygon **polygon,
                            bool *holes_lost, leash_error *error);

/* Two closed curves are a track, and with `loop` so are open ones. */
leash_status shapes_pair(curve red, curve blue, bool loop, const leash_options *options,
                         leash_pair **pair, leash_error *error);

#endif
