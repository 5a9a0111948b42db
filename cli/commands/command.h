/* The program's commands. Each has a file of its own and a line in command.c. */
#ifndef COMMANDS_COMMAND_H
#define COMMANDS_COMMAND_H

#include "job/request.h"

/* The arguments that only some commands take. */
enum {
    TAKES_DELTA = 1 << 0,
    TAKES_METHOD = 1 << 1,
    TAKES_JSON = 1 << 2,
    TAKES_FORMAT = 1 << 3,
    TAKES_SPACING = 1 << 4,
    TAKES_COUNT = 1 << 5,
    TAKES_VIEW = 1 << 6, /* and --animate */
    TAKES_ALONG = 1 << 7,
    TAKES_PAIR = 1 << 8, /* --metric, and what chooses two curves on a polygon */
    TAKES_FILL = 1 << 9,
    TAKES_CROSSINGS = 1 << 10,
    TAKES_NETWORK = 1 << 11,
    TAKES_PRUNING = 1 << 12,
    TAKES_YEARS = 1 << 13,
    TAKES_POINTS = 1 << 14, /* --from and --to */
    TAKES_CERTIFICATE = 1 << 15,
    TAKES_SURVEYS = 1 << 16, /* --by and --seaward */
    TAKES_SEGMENTS = 1 << 17,
    TAKES_RASTER = 1 << 18,
    TAKES_LOCATING = 1 << 19, /* --points */
    TAKES_ANY_INPUT = TAKES_PAIR | TAKES_FILL | TAKES_POINTS
};

typedef struct command {
    const char *name;
    const char *summary;     /* for the list of commands */
    const char *description; /* this and the examples are whole lines of up to 80 columns */
    const char *examples;
    const char *inputs; /* what INPUT may be; NULL for TAKES_ANY_INPUT */
    unsigned takes;
    job_goal goal;                    /* unless a flag says otherwise */
    leash_metric metric;              /* the default */
    int (*run)(const request *asked); /* returns the exit status */
} command;

/* In the order of --help, ending with NULL. */
extern const command *const COMMANDS[];

extern const command DISTANCE_COMMAND;
extern const command WITHIN_COMMAND;
extern const command MATCH_COMMAND;
extern const command SECTIONS_COMMAND;
extern const command PROFILE_COMMAND;
extern const command LOCATE_COMMAND;
extern const command CENTERLINE_COMMAND;
extern const command MEASURE_COMMAND;
extern const command NETWORK_COMMAND;
extern const command CHANGE_COMMAND;
extern const command PLOT_COMMAND;

#endif
