/* Exhaustion as a stage of the proof: what to try it on, and what to do with its verdicts. */
#ifndef SWEEP_EXHAUSTION_H
#define SWEEP_EXHAUSTION_H

#include "sweep/prover.h"

/* Settles the candidates, or in a check the goals, if all at once take about `steps` at most.
 * That is quick to rule out. */
void exhaustion_all_at_once(Prover *prover, double steps);
/* These settle what they can for about `steps` a pair. */
void exhaustion_on_candidates(Prover *prover, double steps);
void exhaustion_on_targets(Prover *prover, double steps);
/* Each time that the failed queries have cost half as much again, settles all at once if that costs
 * about as much as they have; or else, if asked to, as many groups of candidates as that buys. */
void exhaustion_catch_up(Prover *prover, bool in_groups);

#endif
