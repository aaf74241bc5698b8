/* Which gates the circuit solver reads. The others are free to take any value, so a proof without
 * them is a proof, and values that rest on one of them are no counter-example. */
#ifndef SOLVER_HORIZON_H
#define SOLVER_HORIZON_H

#include "solver/state.h"

enum {
    REACH_GROWTH = 4,
    HEIGHTS_FOR_A_REACH = 3 /* with fewer, a horizon saves too little to risk a second search */
};

static inline void horizon_set_reach(Solver *solver, uint32_t reach)
{
    solver->reach = reach * HEIGHTS_FOR_A_REACH <= solver->higher ? reach : 0;
}

static inline void horizon_start(Solver *solver, Pair pair, Budget budget)
{
    solver->most_awake = budget.gates > 0 ? budget.gates : UINT32_MAX;
    const Height *heights = solver->horizon.heights;
    Height a = heights ? heights[lit_node(pair.a)] : 0, b = heights ? heights[lit_node(pair.b)] : 0;
    solver->higher = MAX(a, b);
    solver->lower = MIN(a, b);
    horizon_set_reach(solver, solver->horizon.first_reach);
}

/* The sides of a pair may lie far apart, as when a late gate equals a test of the inputs. */
static inline bool horizon_holds(const Solver *solver, const Variable *var)
{
    if (solver->awake_count > solver->most_awake)
        return false;
    if (solver->reach == 0 || solver->awake_count < solver->horizon.free_variables)
        return true;
    uint32_t height = solver->horizon.heights[var->node];
    return height + solver->reach >= (height <= solver->lower ? solver->lower : solver->higher);
}

/* Whether some gate has a value that nothing justifies. */
static inline bool horizon_hides_a_gate(const Solver *solver)
{
    for (uint32_t i = 0; solver->reach > 0 && i < solver->trail_size; i++) {
        const Variable *var = &solver->vars[lit_node(solver->trail[i])];
        if (!var->is_read && var->shape != SHAPE_INPUT)
            return true;
    }
    return false;
}

#endif
