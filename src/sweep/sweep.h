/* One pass over the gates in order. Each is rewired to the merges before it, which often makes it
 * the twin of an earlier gate; otherwise it is compared with the leader of its class. A gate
 * waits for the answers about its fanins, while independent ones fill the batch. */
#ifndef SWEEP_SWEEP_H
#define SWEEP_SWEEP_H

#include "sweep/budgets.h"
#include "sweep/prover.h"

/* Returns the mean steps of a first try that ended undecided. */
uint64_t sweep_pass(Prover *prover, Plan plan);

#endif
