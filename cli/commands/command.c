/* The table of commands. */
#include "commands/command.h"

const command *const COMMANDS[] = {
    &DISTANCE_COMMAND,   &WITHIN_COMMAND,  &MATCH_COMMAND, &SECTIONS_COMMAND,
    &CENTERLINE_COMMAND, &MEASURE_COMMAND, &PLOT_COMMAND,  NULL,
};
