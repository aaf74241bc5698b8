/* The assertions that take as long as the circuit is large. They run only under strict settings,
 * which the tests have. */
#ifndef SWEEP_INVARIANTS_H
#define SWEEP_INVARIANTS_H

#include "sweep/prover.h"

/* Notes what each node computes under some random patterns, before any is rewired. */
void invariants_init(Prover *prover);
/* Each node still computes that, each merge agrees with it, and the classes are well formed. */
void invariants_assert(const Prover *prover);
/* The pair differs under the cube, whatever the other inputs are in 64 tries. */
void invariants_assert_refutes(const Prover *prover, Pair pair, LitVec cube);

#endif
