/* One pass over the gates in order. Each is rewired to the merges before it, which often makes it
 * the twin of an earlier gate; otherwise the jury compares it with the leader of its class. */
#ifndef PROVE_SWEEP_H
#define PROVE_SWEEP_H

#include "prove/prover.h"

/* With a budget of 0 it merges by structure alone. */
void sweep_pass(Prover *prover, uint32_t budget);

#endif
