/* MiniSat on an AIG. Cones are loaded when a query first needs them, and queries are assumptions,
 * so all that it learns serves the later ones. */
#ifndef SOLVER_SAT_H
#define SOLVER_SAT_H

#include "aig/aig.h"
#include "solver/answer.h"
#include "util/watch.h"

typedef struct Sat Sat;

Sat *sat_new(Arena *arena, const Aig *aig, Watch *watch);
/* Drops the loaded clauses. They stay true when gates are rewired, but miss the benefit. */
void sat_forget(Sat *sat);
/* The same, once most of what it holds has had nothing to do with the queries. */
void sat_recycle(Sat *sat);
/* How many nodes it has loaded. */
uint32_t sat_size(const Sat *sat);
/* Tells it of a merge, if it has loaded the later side. */
void sat_note_equal(Sat *sat, Pair pair);
/* For a different pair, appends input literals that show it whatever the other inputs are. */
Answer sat_pair(Sat *sat, Pair pair, Budget budget, LitVec *cube);

#endif
