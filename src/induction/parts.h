/* Parts of a machine that share no gate, latch or target. Each round of an induction costs as much
 * as its machine is large, and the rounds of such parts add up; so each gets its own. Unless they
 * share inputs, all that is missed is what depends on time alone: two free-running counters. */
#ifndef INDUCTION_PARTS_H
#define INDUCTION_PARTS_H

#include "induction/correspond.h"

/* The sets, as in util/sets.h, of the nodes that gates, latches and targets connect. */
uint32_t *parts_connected(const Machine *machine, bool may_share_inputs, Arena *arena);
/* As correspond(), with the attempt's steps for each part. Small parts are taken together. */
Correspondence parts_correspond(Engine engine, const Machine *machine, Attempt attempt);

#endif
