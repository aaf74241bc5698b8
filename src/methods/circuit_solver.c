/* The circuit solver as a method. */
#include "methods/method.h"
#include "solver/solver.h"

/* It never drops a short clause, so longer proofs than this are left to MiniSat. */
enum { MOST_CONFLICTS = 100000 };
/* Enough for a row of a wide divider; and easy queries never meet the horizon. */
enum { FIRST_REACH = 128, FREE_VARIABLES = 500 };

static void *open_solver(Arena *arena, const Subject *subject)
{
    Solver *solver = solver_new(arena, subject->aig, subject->lemmas, subject->watch);
    solver_set_horizon(solver, (Horizon){subject->heights, FIRST_REACH, FREE_VARIABLES});
    return solver;
}

static bool takes(const Subject *subject, Budget budget)
{
    return budget.steps > 0 && (budget.conflicts <= MOST_CONFLICTS ||
                                !settings_allow(subject->settings, METHOD_MINISAT));
}

static Answer decide(void *self, Pair pair, Budget budget, Findings *findings)
{
    return solver_pair(self, pair, budget, &findings->cube, &findings->lemmas);
}

static void forget(void *self)
{
    solver_forget(self);
}

const Method method_circuit_solver = {.pairs = {open_solver, takes, decide, forget}};
