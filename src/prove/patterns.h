/* Thins out the candidates before any proof is tried, for as long as that is the cheaper way. */
#ifndef PROVE_PATTERNS_H
#define PROVE_PATTERNS_H

#include "prove/prover.h"

void patterns_thin_out(Prover *prover);

#endif
