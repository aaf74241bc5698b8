#include "sat/minisat.h"

#include <algorithm>
#include <cmath>
#include <minisat/core/Solver.h>

namespace
{

/* MiniSat sets 4 MB aside for clauses, which on huge pages is memory in use. Most of our solvers
 * need a few kilobytes, and the room grows on demand. */
struct LeanSolver : Minisat::Solver {
    LeanSolver()
    {
        Minisat::ClauseAllocator(1024).moveTo(ca);
    }
};

} // namespace

struct minisat_solver_t {
    LeanSolver core;
    Minisat::vec<Minisat::Lit> lits;
    bool broken = false;

    /* MiniSat's vectors leak when they fail to grow, so start with room for any clause of ours. */
    minisat_solver_t()
    {
        lits.capacity(4);
    }
};

namespace
{

/* MiniSat throws only for lack of memory, and is unusable afterwards. */
template <typename Action> int guarded(minisat_solver *solver, int failure, Action action)
{
    if (solver->broken)
        return failure;
    try {
        return action();
    } catch (...) {
        solver->broken = true;
        return failure;
    }
}

void load_lits(minisat_solver *solver, int count, const int *lits)
{
    solver->lits.clear();
    for (int i = 0; i < count; i++)
        solver->lits.push(Minisat::toLit(lits[i]));
}

int truth(Minisat::lbool value)
{
    if (value == Minisat::lbool(true))
        return 1;
    return value == Minisat::lbool(false) ? 0 : -1;
}

/* Each call starts from a third as many learnt clauses as the problem has. A long search that is
 * cut into many calls would stay there, so let the allowance grow with the solver's age. */
void widen_learnt_allowance(Minisat::Solver &core)
{
    double allowance = 20 * std::sqrt(static_cast<double>(core.conflicts));
    core.learntsize_factor = std::max(1.0 / 3, allowance / (core.nClauses() + 1));
}

} // namespace

minisat_solver *minisat_new(void)
{
    try {
        return new minisat_solver;
    } catch (...) {
        return nullptr;
    }
}

void minisat_delete(minisat_solver *solver)
{
    delete solver;
}

/* The core solver eliminates nothing, so there is nothing to turn off. */
int minisat_eliminate(minisat_solver *solver, int /* turn_off */)
{
    return static_cast<int>(solver->core.okay());
}

int minisat_newVar(minisat_solver *solver)
{
    return guarded(solver, -1, [&] { return solver->core.newVar(); });
}

int minisat_addClause(minisat_solver *solver, int count, int *lits)
{
    return guarded(solver, 0, [&] {
        load_lits(solver, count, lits);
        return static_cast<int>(solver->core.addClause_(solver->lits));
    });
}

void minisat_set_conf_budget(minisat_solver *solver, int conflicts)
{
    solver->core.setConfBudget(conflicts);
}

void minisat_set_prop_budget(minisat_solver *solver, int propagations)
{
    solver->core.setPropBudget(propagations);
}

int minisat_limited_solve(minisat_solver *solver, int count, int *assumptions)
{
    return guarded(solver, MINISAT_NO_MEMORY, [&] {
        load_lits(solver, count, assumptions);
        widen_learnt_allowance(solver->core);
        return truth(solver->core.solveLimited(solver->lits));
    });
}

int minisat_modelValue_Var(minisat_solver *solver, int var)
{
    return truth(solver->core.modelValue(var));
}

int minisat_num_conflicts(minisat_solver *solver)
{
    return static_cast<int>(solver->core.conflicts);
}

int minisat_num_propagations(minisat_solver *solver)
{
    return static_cast<int>(solver->core.propagations);
}
