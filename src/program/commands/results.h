/* The results of reducing and checking in words, for the shell and the command line alike. */
#ifndef PROGRAM_COMMANDS_RESULTS_H
#define PROGRAM_COMMANDS_RESULTS_H

#include "program/session/console.h"

#include <stdio.h>

void results_print_summary(FILE *stream, const FraigSummary *summary);
/* Says on standard error what was left undecided and why, if anything was. */
void results_note_undecided(const FraigSummary *summary);
/* `first` is the circuit that the check's lists speak of. */
void results_print_check(const CirMgr *first, const FraigCheck *check);
Outcome results_outcome(FraigVerdict verdict);

/* "input", "output", "next state" and so on. */
const char *results_port_noun(FraigKind kind);
const char *results_match_name(FraigMatch match);

#endif
