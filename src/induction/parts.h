/* Parts of a machine that share no input, gate or target. Each round of an induction costs as much
 * as its machine is large, and the rounds of such parts add up; so each gets its own. All that is
 * missed is what depends on time alone, such as two free-running counters. */
#ifndef INDUCTION_PARTS_H
#define INDUCTION_PARTS_H

#include "induction/correspond.h"

/* As correspond(). Small parts are taken together. */
Correspondence parts_correspond(Engine engine, const Machine *machine, Attempt attempt);

#endif
