/* The circuit solver's learnt clauses: deriving them at the first unique implication point, and
 * storing and dropping them. */
#include "solver/state.h"

#include <string.h>

static const float ACTIVITY_GROWTH = 1.2F, ACTIVITY_CEILING = 1e30F;

enum { UNSEEN, IMPLIED /* by the clause, or in it */, NOT_IMPLIED };
enum { DEEPEST_MINIMIZATION = 32, GLUE_TO_KEEP = 4, GLUE_TO_KEEP_IF_USED = 12, ROOM_GROWTH = 100 };

typedef struct {
    const Lit *at, *end;
} Lits;

/* The false literals behind an implied one. They may lie in `reason`, which must outlive them. */
static inline Lits antecedents(const Solver *solver, const Reason *reason, Lit pair[2])
{
    if (reason->y & LONG_CLAUSE) {
        const uint32_t *clause = &solver->clauses.at[reason->y & ~LONG_CLAUSE];
        return (Lits){clause + CLAUSE_HEADER + 1, clause + CLAUSE_HEADER + clause[CLAUSE_SIZE]};
    }
    pair[0] = reason->x;
    pair[1] = reason->y;
    return (Lits){pair, pair + 2};
}

/* Returns 1 if the literal is new and of the conflict's level, so that it must be resolved. */
static inline uint32_t involve(Solver *solver, Lit lit)
{
    Variable *var = &solver->vars[lit_node(lit)];
    if (var->seen || var->level == 0)
        return 0;
    var->seen = IMPLIED;
    var->activity += solver->bump;
    if (var->level == solver->level)
        return 1;
    solver->learnt[solver->learnt_size++] = lit;
    return 0;
}

static inline uint32_t involve_all(Solver *solver, const Reason *reason)
{
    uint32_t unresolved = 0;
    if (reason->y & LONG_CLAUSE)
        solver->clauses.at[(reason->y & ~LONG_CLAUSE) + CLAUSE_USED] = true;
    Lit pair[2];
    for (Lits lits = antecedents(solver, reason, pair); lits.at < lits.end; lits.at++)
        unresolved += involve(solver, *lits.at);
    return unresolved;
}

/* Whether the literal's reasons lead back to the rest of the clause alone. */
// NOLINTNEXTLINE(misc-no-recursion): the depth is bounded
static bool is_redundant(Solver *solver, Lit lit, int depth)
{
    const Reason *reason = &solver->vars[lit_node(lit)].reason;
    if ((reason->x == LIT_FALSE && reason->y == LIT_FALSE) || depth > DEEPEST_MINIMIZATION)
        return false; /* a decision */
    Lit pair[2];
    for (Lits lits = antecedents(solver, reason, pair); lits.at < lits.end; lits.at++) {
        Variable *var = &solver->vars[lit_node(*lits.at)];
        if (var->level == 0)
            continue;
        if (var->seen == UNSEEN && solver->levels[var->level - 1].stamp == solver->stamp) {
            var->seen = is_redundant(solver, *lits.at, depth + 1) ? IMPLIED : NOT_IMPLIED;
            VEC_PUSH(solver->arena, &solver->marked, lit_node(*lits.at));
        }
        if (var->seen != IMPLIED)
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

static void minimize(Solver *solver)
{
    Lit *learnt = solver->learnt;
    uint32_t size = 1;
    solver->stamp++;
    solver->glue = 1;
    for (uint32_t i = 1; i < solver->learnt_size; i++) {
        Level *level = &solver->levels[solver->vars[lit_node(learnt[i])].level - 1];
        solver->glue += level->stamp != solver->stamp;
        level->stamp = solver->stamp;
    }
    for (uint32_t i = 1; i < solver->learnt_size; i++)
        if (!is_redundant(solver, learnt[i], 0))
            swap(&learnt[size++], &learnt[i]);
    for (uint32_t i = 1; i < solver->learnt_size; i++)
        solver->vars[lit_node(learnt[i])].seen = UNSEEN;
    while (solver->marked.size > 0)
        solver->vars[VEC_POP(&solver->marked)].seen = UNSEEN;
    solver->learnt_size = size;
}

static void age_activities(Solver *solver)
{
    solver->bump *= ACTIVITY_GROWTH;
    if (solver->bump < ACTIVITY_CEILING)
        return;
    for (Var var = 0; var < solver->var_count; var++)
        solver->vars[var].activity /= ACTIVITY_CEILING;
    solver->bump /= ACTIVITY_CEILING;
}

uint32_t solver_analyze(Solver *solver)
{
    Lit *learnt = solver->learnt;
    solver->learnt_size = 1;
    uint32_t unresolved = involve(solver, solver->conflict);
    unresolved += involve_all(solver, &solver->conflict_reason);
    for (const Lit *lit = &solver->trail[solver->trail_size - 1];; lit--) {
        Variable *var = &solver->vars[lit_node(*lit)];
        if (!var->seen)
            continue;
        var->seen = UNSEEN;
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

Reason solver_attach(Solver *solver, const Lit *lits, uint32_t size, uint32_t glue)
{
    Reason reason = {size > 1 ? lits[1] : LIT_FALSE, size > 2 ? lits[2] : LIT_FALSE};
    if (size <= 2) {
        add_binary(solver, lits[0], reason.x);
    } else if (size == 3) {
        add_ternary(solver, lits[0], lits[1], lits[2]);
    } else {
        U32Vec *clauses = &solver->clauses;
        if (clauses->size >= LONG_CLAUSE)
            trap_spring(solver->arena->trap, FRAIG_NO_MEMORY);
        VEC_RESERVE(solver->arena, clauses, size + CLAUSE_HEADER);
        reason.y = LONG_CLAUSE | clauses->size;
        uint32_t *clause = &clauses->at[clauses->size];
        clause[CLAUSE_SIZE] = size;
        clause[CLAUSE_GLUE] = glue;
        clause[CLAUSE_USED] = true;
        memcpy(clause + CLAUSE_HEADER, lits, size * sizeof *lits);
        clauses->size += size + CLAUSE_HEADER;
        solver->long_count += glue > 0;
        link_to(solver, lits[0], lits[1], reason.y);
        link_to(solver, lits[1], lits[0], reason.y);
    }
    return reason;
}

void solver_trace(Solver *solver, Trace trace)
{
    solver->trace = trace;
}

static void trace_clause(Solver *solver, const Lit *lits, uint32_t size, bool is_dropped)
{
    VEC_RESERVE(solver->arena, &solver->traced, size);
    for (uint32_t i = 0; i < size; i++)
        solver->traced.at[i] = lit_of(solver->vars[lit_node(lits[i])].node) | lit_sign(lits[i]);
    solver->trace.clause(solver->trace.context, solver->traced.at, size, is_dropped);
}

static void trace_drop(Solver *solver, const uint32_t *clause)
{
    if (solver->trace.clause && clause[CLAUSE_GLUE] > 0)
        trace_clause(solver, clause + CLAUSE_HEADER, clause[CLAUSE_SIZE], true);
}

void solver_trace_forgetting(Solver *solver)
{
    const uint32_t *clauses = solver->clauses.at;
    for (uint32_t at = 0; solver->trace.clause && at < solver->clauses.size;
         at += CLAUSE_HEADER + clauses[at + CLAUSE_SIZE])
        trace_drop(solver, &clauses[at]);
}

void solver_learn(Solver *solver)
{
    const Lit *lits = solver->learnt;
    uint32_t size = solver->learnt_size;
    assign(solver, lits[0], solver_attach(solver, lits, size, solver->glue));
    if (solver->trace.clause)
        trace_clause(solver, lits, size, false);
    if (size > LONGEST_LEMMA)
        return;
    U32Vec *lemmas = solver->new_lemmas;
    VEC_RESERVE(solver->arena, lemmas, size + 1);
    lemmas->at[lemmas->size++] = size;
    for (uint32_t i = 0; i < size; i++)
        lemmas->at[lemmas->size++] =
            lit_of(solver->vars[lit_node(lits[i])].node) | lit_sign(lits[i]);
}

void solver_forget_clauses(Solver *solver)
{
    for (LinkList *list = solver->lists; list < solver->lists + lit_of(solver->var_count); list++) {
        Link *links = list->at;
        uint32_t kept = 0;
        for (uint32_t i = 0; i < list->size; i++)
            if (!(links[i].y & LONG_CLAUSE))
                links[kept++] = links[i];
        list->size = kept;
    }
    uint32_t *clauses = solver->clauses.at, end = solver->clauses.size, kept = 0;
    solver->long_count = 0;
    for (uint32_t at = 0, words; at < end; at += words) {
        uint32_t *clause = &clauses[at];
        words = CLAUSE_HEADER + clause[CLAUSE_SIZE];
        if (clause[CLAUSE_GLUE] > GLUE_TO_KEEP &&
            !(clause[CLAUSE_USED] && clause[CLAUSE_GLUE] <= GLUE_TO_KEEP_IF_USED)) {
            trace_drop(solver, clause);
            continue;
        }
        clause[CLAUSE_USED] = false;
        solver->long_count += clause[CLAUSE_GLUE] > 0;
        const Lit *lits = clause + CLAUSE_HEADER;
        link_to(solver, lits[0], lits[1], LONG_CLAUSE | kept);
        link_to(solver, lits[1], lits[0], LONG_CLAUSE | kept);
        memmove(&clauses[kept], clause, words * sizeof *clause);
        kept += words;
    }
    solver->clauses.size = kept;
    solver->long_room += ROOM_GROWTH;
    solver->most_long = solver->long_count + solver->long_room;
}
