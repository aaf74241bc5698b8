/* The circuit solver: conflict-driven search on the AIG itself. It decides only fanins of
 * unjustified gates, reads a gate only once that has a value, and stops when every value is
 * justified. Nothing carries over between queries, so an answer depends on the query alone. */
#ifndef PROVE_JUSTIFY_H
#define PROVE_JUSTIFY_H

#include "aig/aig.h"
#include "prove/verdict.h"
#include "util/watch.h"

typedef struct Justifier Justifier;

Justifier *justifier_new(Arena *arena, const Aig *aig, Watch *watch);
/* For a different pair, appends input literals that show it whatever the other inputs are. */
Answer justify_pair(Justifier *solver, Pair pair, uint32_t budget, LitVec *cube);

#endif
