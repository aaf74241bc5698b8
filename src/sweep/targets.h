/* The sweep's work on the goals of a check. */
#ifndef SWEEP_TARGETS_H
#define SWEEP_TARGETS_H

#include "sweep/prover.h"

/* Classes take their signs from the all-zero pattern, so they cannot show a difference under it. */
void targets_try_zeros(Prover *prover);
void targets_drop_proven(Prover *prover);
/* The open goals as they are now, each with its later literal first, in a new array. */
PairVec targets_open_pairs(Prover *prover);
/* Drops the proven goals, and the candidates that no open one depends on. Returns whether there is
 * work left. */
bool targets_focus(Prover *prover);
/* A sweep compares a goal's sides with their leader, which may be a third node. This compares
 * them with each other. */
void targets_ask(Prover *prover, Budget budget);

#endif
