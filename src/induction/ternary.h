/* Runs a machine with x for every input and choice, until its state repeats. Whatever has stayed
 * known and equal by then is so for ever. That finds the unused bits of a free-running counter,
 * which no short induction does. */
#ifndef INDUCTION_TERNARY_H
#define INDUCTION_TERNARY_H

#include "induction/machine.h"

/* Returns a proxy that merges latches, or NULL if there are none or the period is too long. */
Lit *ternary_merges(const Machine *machine, Arena *arena);

#endif
