/* Thins out the candidates before any proof is tried, for as long as that is the cheaper way. */
#ifndef PROVE_PATTERNS_H
#define PROVE_PATTERNS_H

#include "prove/prover.h"

void patterns_random(Prover *prover);
/* Patterns made to split candidates, from the last gate backwards: one that excites a late gate
 * excites much of its cone too. */
void patterns_guided(Prover *prover);
/* Marks the gates that are the first to depend on some input. Without this, telling apart the n
 * gates of a wide AND would take n patterns. */
void patterns_mark_novel(Prover *prover);

#endif
