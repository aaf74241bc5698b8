/* Finds novel gates: those that differ from every earlier member of their class, and so need no
 * query. Simulation would take a pattern for each gate of a long chain, and walk the whole chain
 * for each; these arguments take constant time for a gate. */
#ifndef SWEEP_NOVELTY_H
#define SWEEP_NOVELTY_H

#include "sweep/prover.h"

/* Marks the gates that are the first to depend on some input. */
void novelty_by_inputs(Prover *prover);
/* Marks the gates whose value a few nearby inputs can change, starting from the pattern, while all
 * the earlier ones that agree with them keep theirs. `values` holds the pattern, with room for all
 * nodes. Returns how many it has marked. */
uint32_t novelty_by_flips(Prover *prover, bool *values);

#endif
