/* The pairs that an equivalence check has to decide. */
#ifndef SWEEP_TARGETS_H
#define SWEEP_TARGETS_H

#include "sweep/prover.h"

/* Classes take their signs from the all-zero pattern, so they cannot show a difference under it. */
void targets_try_zeros(Prover *prover);
void targets_drop_proven(Prover *prover);
/* Drops the proven targets, and the candidates that only those depend on. Returns whether there is
 * work left. */
bool targets_focus(Prover *prover);
/* A sweep compares a target's sides with their leader, which may be a third node. This compares
 * them with each other. */
void targets_ask(Prover *prover, Budget budget);

#endif
