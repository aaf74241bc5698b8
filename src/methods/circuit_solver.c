/* The circuit solver as a method. */
#include "methods/method.h"
#include "solver/solver.h"

/* It never drops a short clause, so longer proofs than this are left to MiniSat. */
enum { MOST_CONFLICTS = 100000 };
/* Enough for a row of a wide divider; and easy queries never meet the horizon. */
enum { FIRST_REACH = 128, FREE_VARIABLES = 500 };

typedef struct {
    const Subject *subject;
    Solver *solver;
} Self;

static void *open_solver(Arena *arena, const Subject *subject)
{
    Self *self = ARENA_NEW(arena, Self, 1);
    *self = (Self){subject, solver_new(arena, subject->aig, subject->lemmas, subject->watch)};
    return self;
}

static bool takes(const Subject *subject, Budget budget)
{
    return budget.steps > 0 && (budget.conflicts <= MOST_CONFLICTS ||
                                !settings_allow(subject->settings, METHOD_MINISAT));
}

static Answer decide(void *state, Pair pair, Budget budget, Findings *findings)
{
    const Self *self = state;
    solver_set_horizon(self->solver,
                       (Horizon){self->subject->heights, FIRST_REACH, FREE_VARIABLES});
    return solver_pair(self->solver, pair, budget, &findings->cube, &findings->lemmas);
}

static void forget(void *state)
{
    solver_forget(((Self *)state)->solver);
}

const Method method_circuit_solver = {.pairs = {open_solver, takes, decide, forget}};
