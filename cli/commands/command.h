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
    TAKES_ALONG = 1 << 7
};

typedef struct command {
    const char *name;
    const char *summary;     /* for the list of commands */
    const char *description; /* this and the examples are whole lines of up to 80 columns */
    const char *examples;
    unsigned takes;
    /* Its jobs have a channel. Unless told otherwise, that runs between the middles of a polygon's
     * ends, and takes the main way past islands. */
    bool follows_channel;
    leash_metric metric;              /* the default */
    int (*run)(const request *asked); /* returns the exit status */
} command;

static inline end_rule default_ends(const command *chosen) {
    return chosen->follows_channel ? ENDS_MIDDLE : ENDS_TIPS;
}

/* In the order of --help, ending with NULL. */
extern const command *const COMMANDS[];

extern const command DISTANCE_COMMAND;
extern const command WITHIN_COMMAND;
extern const command MATCH_COMMAND;
extern const command SECTIONS_COMMAND;
extern const command CENTERLINE_COMMAND;
extern const command MEASURE_COMMAND;
extern const command PLOT_COMMAND;

#endif
