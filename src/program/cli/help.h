/* The help of the command line. Bash completion reads its commands, options and choices. */
#ifndef PROGRAM_CLI_HELP_H
#define PROGRAM_CLI_HELP_H

#include "program/cli/oneshot.h"

#include <stdio.h>

void help_print_usage(FILE *stream);
/* For one command, or for all if it is NULL. */
void help_print(const Oneshot *oneshot);

#endif
