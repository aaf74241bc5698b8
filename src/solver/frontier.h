/* The circuit solver's frontier: assigned gates whose fanins do not force their value yet. All of
 * it runs in the innermost loop. */
#ifndef SOLVER_FRONTIER_H
#define SOLVER_FRONTIER_H

#include "solver/state.h"

#include <string.h>

static inline bool needs_justifying(const Solver *solver, Var index)
{
    const Variable *var = &solver->vars[index];
    const int8_t *values = solver->values;
    int8_t out = values[lit_of(index)];
    if (var->shape == SHAPE_AND)
        return (out == IS_FALSE) & (values[var->in[0]] != IS_FALSE) &
               (values[var->in[1]] != IS_FALSE);
    return var->shape == SHAPE_MUX && values[var->in[0]] == IS_OPEN &&
           (values[var->in[1]] != out || values[var->in[2]] != out);
}

static inline float activity_of(const Solver *solver, Lit lit)
{
    return solver->vars[lit_node(lit)].activity;
}

/* Gates next to recent conflicts come first, and then those nearest the pair. */
static inline uint64_t priority(const Solver *solver, Var index)
{
    const Variable *var = &solver->vars[index];
    float activity = MAX(activity_of(solver, var->in[0]), activity_of(solver, var->in[1]));
    activity = MAX(activity, activity_of(solver, var->in[2]));
    uint32_t bits;
    memcpy(&bits, &activity, sizeof bits); /* positive floats sort as their bits do */
    return (uint64_t)bits << 32 | var->node;
}

static inline void frontier_push(Solver *solver, Var index)
{
    uint64_t *heap = solver->frontier, key = priority(solver, index);
    uint32_t at = solver->frontier_size++;
    for (; at > 0 && heap[(at - 1) / 2] < key; at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = key;
}

/* Takes in the gates that have been assigned since the last decision. It must precede the next. By
 * now most have been justified, and a level that ends in a conflict never gets here. */
static inline void frontier_extend(Solver *solver)
{
    for (uint32_t i = solver->ranked, end = solver->trail_size; i < end; i++) {
        Var var = lit_node(solver->trail[i]);
        if (solver->vars[var].is_read && needs_justifying(solver, var))
            frontier_push(solver, var);
    }
    solver->ranked = solver->trail_size;
}

static inline void frontier_sink(Solver *solver, uint32_t at, uint64_t key)
{
    uint64_t *heap = solver->frontier;
    for (uint32_t child; (child = 2 * at + 1) < solver->frontier_size; at = child) {
        child += child + 1 < solver->frontier_size && heap[child + 1] > heap[child];
        if (heap[child] < key)
            break;
        heap[at] = heap[child];
    }
    heap[at] = key;
}

/* After a backjump: takes back the gates that lost their justification, and ranks all afresh. Those
 * that are justified by what is left need no rank, and rest until this level is undone too. */
static inline void frontier_restore(Solver *solver, uint32_t justified_size)
{
    uint64_t *heap = solver->frontier;
    Var *gates = solver->justified;
    uint32_t end = solver->justified_size, size = 0;
    for (uint32_t i = 0; i < solver->frontier_size; i++)
        gates[end++] = node_map_get(&solver->var_of, (Node)heap[i]);
    solver->steps += (end - justified_size) / 8;
    for (uint32_t i = justified_size; i < end; i++) {
        Var var = gates[i];
        if (solver->values[lit_of(var)] == IS_OPEN)
            continue;
        if (needs_justifying(solver, var))
            heap[size++] = priority(solver, var);
        else
            gates[justified_size++] = var;
    }
    solver->justified_size = justified_size;
    solver->frontier_size = size;
    for (uint32_t i = size / 2; i-- > 0;)
        frontier_sink(solver, i, heap[i]);
}

static inline Lit choose_fanin(const Solver *solver, Var index)
{
    const Variable *var = &solver->vars[index];
    if (var->shape == SHAPE_AND)
        return lit_not(var->in[activity_of(solver, var->in[1]) > activity_of(solver, var->in[0])]);
    int8_t out = solver->values[lit_of(index)];
    if (solver->values[var->in[1]] == out)
        return var->in[0];
    if (solver->values[var->in[2]] == out)
        return lit_not(var->in[0]);
    Lit best = var->in[0];
    for (int i = 1; i < 3; i++)
        if (solver->values[var->in[i]] == IS_OPEN &&
            activity_of(solver, var->in[i]) > activity_of(solver, best))
            best = var->in[i];
    return lit_of(lit_node(best)) | solver->vars[lit_node(best)].saved_sign;
}

/* LIT_NONE when every gate is justified. */
static inline Lit next_decision(Solver *solver)
{
    frontier_extend(solver);
    while (solver->frontier_size > 0) {
        Var var = node_map_get(&solver->var_of, (Node)solver->frontier[0]);
        if (needs_justifying(solver, var))
            return choose_fanin(solver, var);
        solver->justified[solver->justified_size++] = var;
        solver->frontier_size--;
        frontier_sink(solver, 0, solver->frontier[solver->frontier_size]);
    }
    return LIT_NONE;
}

#endif
