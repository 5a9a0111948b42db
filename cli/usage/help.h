/* The texts of --help. */
#ifndef USAGE_HELP_H
#define USAGE_HELP_H

#include <stdio.h>

#include "commands/command.h"

void write_program_help(FILE *file);
void write_command_help(FILE *file, const command *chosen);

#endif
