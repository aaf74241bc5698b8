/* MiniSat as a method. Cones are loaded when a query first needs them, queries are assumptions, and
 * the solver is replaced once most of what it holds has nothing to do with them. */
#ifndef METHODS_MINISAT_H
#define METHODS_MINISAT_H

#include "aig/aig.h"
#include "solver/answer.h"
#include "util/watch.h"

typedef struct Sat Sat;

Sat *sat_new(Arena *arena, const Aig *aig, Watch *watch);
/* Drops the loaded clauses. They stay true when gates are rewired, but miss the benefit. */
void sat_forget(Sat *sat);
/* For a different pair, appends input literals that show it whatever the other inputs are. */
Answer sat_pair(Sat *sat, Pair pair, uint32_t budget, LitVec *cube);

#endif
