/* The circuit solver: conflict-driven search on the AIG itself. It decides only fanins of
 * unjustified gates, reads a gate only once that has a value, and stops when every value is
 * justified. What it learns serves the next queries, and the lemmas outlast even those. */
#ifndef SOLVER_SOLVER_H
#define SOLVER_SOLVER_H

#include "aig/aig.h"
#include "solver/answer.h"
#include "solver/lemmas.h"
#include "util/watch.h"

typedef struct Solver Solver;

Solver *solver_new(Arena *arena, const Aig *aig, const Lemmas *lemmas, Watch *watch);
/* For a different pair, appends input literals that show it whatever the other inputs are.
 * Appends the short clauses that it learns too, in the form that lemmas_add() takes. */
Answer solver_pair(Solver *solver, Pair pair, Budget budget, LitVec *cube, U32Vec *learnt);

/* Propagation floods a deep circuit, though most proofs need only the gates just below the pair. So
 * the solver can take all others for inputs, and look further each time that it finds values. */
typedef struct {
    const Height *heights;   /* by node; any values are sound */
    uint32_t first_reach;    /* how far below either side it reads gates; 0 for all the way */
    uint32_t free_variables; /* a query wakes this many wherever they are */
} Horizon;

void solver_set_horizon(Solver *solver, Horizon horizon);

/* Hears of each clause that the solver derives, over the AIG's nodes. With the gates' own clauses,
 * its lemmas and its proven pairs, each follows from those before it by unit propagation. */
typedef struct {
    void *context;
    /* A learnt clause; and again, if it has over three literals, when it is dropped. */
    void (*clause)(void *context, const Lit *lits, uint32_t size, bool is_dropped);
    void (*mux)(void *context, Node node, Mux mux); /* that is loaded in place of its gates */
} Trace;

void solver_trace(Solver *solver, Trace trace);

/* Drops the loaded clauses, and gives back their memory. They stay true when gates are rewired, but
 * miss the benefit. */
void solver_forget(Solver *solver);

#endif
