/* A reduction and its result in words, for the shell and the command line alike. */
#ifndef PROGRAM_COMMANDS_RESULTS_H
#define PROGRAM_COMMANDS_RESULTS_H

#include "program/commands/request.h"
#include "program/session/console.h"

#include <stdio.h>

typedef struct {
    FraigSummary summary;
    bool is_sequential;
    uint32_t latches_before, latches_after;
} Reduction;

/* Runs the reduction that the request asks for. */
FraigStatus results_reduce(CirMgr *mgr, const Request *request, Reduction *reduction);
void results_print_summary(FILE *stream, const Reduction *reduction);
/* Says on standard error what was left undecided and why, if anything was. */
void results_note_undecided(const FraigSummary *summary);

#endif
