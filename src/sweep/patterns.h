/* Thins out the candidates before any proof is tried, for as long as that is the cheaper way. */
#ifndef SWEEP_PATTERNS_H
#define SWEEP_PATTERNS_H

#include "sweep/prover.h"

void patterns_thin_out(Prover *prover);
/* Simulates further random patterns, for a small part of what failed queries have cost, and an
 * ever smaller part while they split nothing. */
void patterns_catch_up(Prover *prover);

#endif
