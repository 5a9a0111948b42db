/* The program's flags, once: for the parser and for --help. */
#ifndef USAGE_FLAGS_H
#define USAGE_FLAGS_H

#include "commands/command.h"

typedef enum flag_id {
    FLAG_RASTER,
    FLAG_RASTER_BAND,
    FLAG_STEP,
    FLAG_POINTS,
    FLAG_POINTS_LAYER,
    FLAG_POINTS_COLUMNS,
    FLAG_OUTPUT,
    FLAG_FORMAT,
    FLAG_JSON,
    FLAG_CERTIFICATE,
    FLAG_VIEW,
    FLAG_ANIMATE,
    FLAG_HELP,
    FLAG_SPACING,
    FLAG_COUNT,
    FLAG_ALONG,
    FLAG_ALONG_LAYER,
    FLAG_BEND,
    FLAG_SEGMENTS,
    FLAG_NETWORK,
    FLAG_MIN_LENGTH,
    FLAG_MIN_ISLAND,
    FLAG_REPAIR,
    FLAG_TRIM,
    FLAG_DIRECTION,
    FLAG_ALLOW_CROSSINGS,
    FLAG_BRIDGE_HOLES,
    FLAG_FILL_HOLES,
    FLAG_LOOP,
    FLAG_ENDS,
    FLAG_FROM,
    FLAG_TO,
    FLAG_RED,
    FLAG_BLUE,
    FLAG_LAYER,
    FLAG_WHERE,
    FLAG_PART,
    FLAG_COLUMNS,
    FLAG_GROUP,
    FLAG_CRS,
    FLAG_PLANAR,
    FLAG_LABELS,
    FLAG_THRESHOLD,
    FLAG_INVERT,
    FLAG_DIAGONAL,
    FLAG_MIN_PIXELS,
    FLAG_PIXEL_SIZE,
    FLAG_BAND,
    FLAG_PAGES,
    FLAG_YEARS,
    FLAG_BY,
    FLAG_SEAWARD,
    FLAG_METRIC,
    FLAG_METHOD,
    FLAG_THREADS,
    FLAG_TOTAL
} flag_id;

typedef struct flag {
    const char *name;
    char letter;          /* or 0 */
    const char *argument; /* or NULL */
    unsigned needs;       /* one of TAKES_..., or 0 for every command */
    const char *heading;
    const char *help;
} flag;

extern const flag FLAGS[FLAG_TOTAL];

static inline bool command_takes(const command *chosen, flag_id id) {
    return (FLAGS[id].needs & ~chosen->takes) == 0;
}

#endif
