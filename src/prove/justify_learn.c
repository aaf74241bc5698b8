/* Conflict analysis for the circuit solver: the first unique implication point. */
#include "prove/justify_state.h"

#include <string.h>

static const float ACTIVITY_GROWTH = 1.1F, ACTIVITY_CEILING = 1e30F;

typedef struct {
    const Lit *at, *end;
} Lits;

/* The false literals behind an implied one. They may lie in `reason`, which must outlive them. */
static inline Lits antecedents(const Justifier *solver, const Reason *reason, Lit pair[2])
{
    if (reason->y & LONG_CLAUSE) {
        const uint32_t *clause = &solver->clauses.at[reason->y & ~LONG_CLAUSE];
        return (Lits){clause + 2, clause + 1 + clause[0]};
    }
    pair[0] = reason->x;
    pair[1] = reason->y;
    return (Lits){pair, pair + 2};
}

/* Returns 1 if the literal is new and of the conflict's level, so that it must be resolved. */
static inline uint32_t involve(Justifier *solver, Lit lit)
{
    Variable *var = &solver->vars[lit_node(lit)];
    if (var->seen || var->level == 0)
        return 0;
    var->seen = true;
    var->activity += solver->bump;
    if (var->level == solver->level)
        return 1;
    solver->learnt[solver->learnt_size++] = lit;
    return 0;
}

static inline uint32_t involve_all(Justifier *solver, const Reason *reason)
{
    uint32_t unresolved = 0;
    Lit pair[2];
    for (Lits lits = antecedents(solver, reason, pair); lits.at < lits.end; lits.at++)
        unresolved += involve(solver, *lits.at);
    return unresolved;
}

static bool is_redundant(const Justifier *solver, Lit lit)
{
    const Reason *reason = &solver->vars[lit_node(lit)].reason;
    if (reason->x == LIT_FALSE && reason->y == LIT_FALSE)
        return false; /* a decision */
    Lit pair[2];
    for (Lits lits = antecedents(solver, reason, pair); lits.at < lits.end; lits.at++) {
        const Variable *var = &solver->vars[lit_node(*lits.at)];
        if (!var->seen && var->level > 0)
            return false;
    }
    return true;
}

static void swap(Lit *a, Lit *b)
{
    Lit kept = *a;
    *a = *b;
    *b = kept;
}

static void minimize(Justifier *solver)
{
    Lit *learnt = solver->learnt;
    uint32_t size = 1;
    for (uint32_t i = 1; i < solver->learnt_size; i++)
        if (!is_redundant(solver, learnt[i]))
            swap(&learnt[size++], &learnt[i]);
    for (uint32_t i = 1; i < solver->learnt_size; i++)
        solver->vars[lit_node(learnt[i])].seen = false;
    solver->learnt_size = size;
}

static void age_activities(Justifier *solver)
{
    solver->bump *= ACTIVITY_GROWTH;
    if (solver->bump < ACTIVITY_CEILING)
        return;
    for (Var var = 0; var < solver->var_count; var++)
        solver->vars[var].activity /= ACTIVITY_CEILING;
    solver->bump /= ACTIVITY_CEILING;
}

uint32_t justify_analyze(Justifier *solver)
{
    Lit *learnt = solver->learnt;
    solver->learnt_size = 1;
    uint32_t unresolved = involve(solver, solver->conflict);
    unresolved += involve_all(solver, &solver->conflict_reason);
    for (const Lit *lit = &solver->trail[solver->trail_size - 1];; lit--) {
        Variable *var = &solver->vars[lit_node(*lit)];
        if (!var->seen)
            continue;
        var->seen = false;
        learnt[0] = lit_not(*lit);
        if (--unresolved == 0)
            break;
        unresolved += involve_all(solver, &var->reason);
    }
    minimize(solver);
    age_activities(solver);

    uint32_t level = 0;
    for (uint32_t i = 1; i < solver->learnt_size; i++) {
        if (solver->vars[lit_node(learnt[i])].level > level) {
            level = solver->vars[lit_node(learnt[i])].level;
            swap(&learnt[1], &learnt[i]);
        }
    }
    return level;
}

void justify_learn(Justifier *solver)
{
    const Lit *lits = solver->learnt;
    uint32_t size = solver->learnt_size;
    Reason reason = {size > 1 ? lits[1] : LIT_FALSE, size > 2 ? lits[2] : LIT_FALSE};
    VEC_RESERVE(solver->arena, &solver->links, 3);
    if (size == 2) {
        add_binary(solver, lits[0], lits[1]);
    } else if (size == 3) {
        add_ternary(solver, lits[0], lits[1], lits[2]);
    } else if (size > 3) {
        U32Vec *clauses = &solver->clauses;
        if (clauses->size >= LONG_CLAUSE)
            trap_spring(solver->arena->trap, FRAIG_NO_MEMORY);
        VEC_RESERVE(solver->arena, clauses, size + 1);
        reason.y = LONG_CLAUSE | clauses->size;
        clauses->at[clauses->size] = size;
        memcpy(&clauses->at[clauses->size + 1], lits, size * sizeof *lits);
        clauses->size += size + 1;
        link_to(solver, lits[0], lits[1], reason.y);
        link_to(solver, lits[1], lits[0], reason.y);
    }
    assign(solver, lits[0], reason);
}
