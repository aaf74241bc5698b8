/* The errors of designs whose ports do not fit. Each function returns if it finds none. */
#ifndef CHECK_MISMATCH_H
#define CHECK_MISMATCH_H

#include "check/roster.h"

/* "first" and "second". */
extern const char *const SIDE_NAMES[2];

void mismatch_refuse_unnamed(const Roster rosters[PORT_KINDS]);
/* Ports that are still free; and designs with outputs, of which none is compared. */
void mismatch_refuse_leftovers(const Roster rosters[PORT_KINDS], FraigMatch match);
void mismatch_refuse_other_clocks(const Roster *inputs, const Lit clocks[2]);
void mismatch_refuse_other_resets(const Roster *latches);
/* Gates that are used but never defined. The second design may be NULL. */
void mismatch_refuse_undefined(Netlist *const nets[2], Arena *arena);

#endif
