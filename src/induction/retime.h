/* Moves latches forward across gates, as far as the inputs let them. Two retimings of one design
 * then have their latches in the same places again. */
#ifndef INDUCTION_RETIME_H
#define INDUCTION_RETIME_H

#include "induction/machine.h"

/* Each target has the same values as before, under the same choices and inputs. The latches have
 * new origins, which say nothing. */
Machine retime_forward(const Machine *machine, Arena *arena);

#endif
