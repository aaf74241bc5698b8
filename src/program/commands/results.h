/* The result of a reduction in words, for the shell and the command line alike. */
#ifndef PROGRAM_COMMANDS_RESULTS_H
#define PROGRAM_COMMANDS_RESULTS_H

#include "program/session/console.h"

#include <stdio.h>

void results_print_summary(FILE *stream, const FraigSummary *summary);
/* Says on standard error what was left undecided and why, if anything was. */
void results_note_undecided(const FraigSummary *summary);

#endif
