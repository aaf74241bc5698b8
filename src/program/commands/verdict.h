/* The report of a check in words, for the shell and the command line alike. */
#ifndef PROGRAM_COMMANDS_VERDICT_H
#define PROGRAM_COMMANDS_VERDICT_H

#include "program/session/console.h"

/* On a terminal, bits are gathered into buses and both designs' values are shown. */
void verdict_print(const FraigReport *report);
/* What was guessed or assumed, as notes on standard error. */
void verdict_note_remarks(const FraigReport *report);
Outcome verdict_outcome(FraigVerdict verdict);

/* "name" or "order"; NULL for a miter. */
const char *verdict_match_name(FraigMatch match);
/* One design's roots in the cycle in which they differ. */
const char *verdict_last_values(const FraigReport *report, const FraigDifference *difference,
                                int side);
/* Whether it is a difference that depends on taking latches as free inputs. */
bool verdict_may_be_unreachable(const FraigReport *report);

#endif
