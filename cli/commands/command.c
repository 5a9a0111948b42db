/* The table of commands. */
#include "commands/command.h"

const command *const COMMANDS[] = {
    &CENTERLINE_COMMAND, &SECTIONS_COMMAND, &MEASURE_COMMAND, &NETWORK_COMMAND, &CHANGE_COMMAND,
    &DISTANCE_COMMAND,   &WITHIN_COMMAND,   &MATCH_COMMAND,   &PLOT_COMMAND,    NULL,
};
