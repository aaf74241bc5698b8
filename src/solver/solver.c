/* The circuit solver's search. */
#include "solver/frontier.h"
#include "solver/horizon.h"

enum {
    ASSUMPTIONS = 2,
    FIRST_RESTART = 10,
    RESTART_GROWTH = 3,
    LONGEST_RUN = 140, /* of conflicts without a restart */
    FIRST_LONG_ROOM = 2000,
    LIFETIME = 50, /* decided queries, after which its sleeping clauses are more burden than help */
    FEW_VARIABLES = 5000,
    WAKINGS_FOR_A_STEP = 8, /* in widening */
    WAKINGS_FOR_A_LOAD = 16,
    MOST_WAKINGS = 100000, /* at once: a dear query may yet be near its end */
    LINKS_FOR_A_STEP = 12,
    STEPS_FOR_A_CONFLICT = 8,
    STEPS_FOR_A_VARIABLE = 2 /* beyond the budget, so that a large cone is not a hard one */
};

static const Reason DECISION = {LIT_FALSE, LIT_FALSE};

/* Moves the watch of a long clause away from its false literal. If there is nowhere to go, returns
 * false and leaves the other watched literal in the link. */
static inline bool move_watch(Solver *solver, Link *link, Lit falsified)
{
    uint32_t *clause = &solver->clauses.at[link->y & ~LONG_CLAUSE];
    Lit *lits = clause + CLAUSE_HEADER;
    link->x = lits[0] ^ lits[1] ^ falsified;
    if (solver->values[link->x] == IS_TRUE)
        return false;
    lits[0] = link->x;
    for (uint32_t i = 2; i < clause[CLAUSE_SIZE]; i++) {
        if (solver->values[lits[i]] == IS_FALSE)
            continue;
        lits[1] = lits[i];
        lits[i] = falsified;
        link_to(solver, lits[1], link->x, link->y);
        return true;
    }
    lits[1] = falsified;
    return false;
}

/* Follows the clauses that a true literal shortens. Returns false at a conflict. */
static inline bool propagate_literal(Solver *solver, Lit lit)
{
    const int8_t *values = solver->values;
    LinkList *list = &solver->lists[lit];
    Link *links = list->at;
    solver->links_seen += list->size;
    for (uint32_t i = 0, size = list->size; i < size; i++) {
        Link link = links[i];
        Lit implied, other;
        if (link.y & LONG_CLAUSE) {
            if (values[link.x] == IS_TRUE)
                continue;
            if (move_watch(solver, &links[i], lit_not(lit))) {
                links[i--] = links[size = --list->size];
                continue;
            }
            implied = links[i].x;
            other = link.y;
            if (values[implied] == IS_TRUE)
                continue;
        } else {
            if (values[link.x] + values[link.y] >= 0)
                continue;
            implied = values[link.x] == IS_FALSE ? link.y : link.x;
            other = link.x ^ link.y ^ implied;
        }
        if (values[implied] == IS_FALSE) {
            solver->conflict = implied;
            solver->conflict_reason = (Reason){lit_not(lit), other};
            return false;
        }
        assign(solver, implied, (Reason){lit_not(lit), other});
        __builtin_prefetch(solver->lists[implied].at);
    }
    return true;
}

static bool propagate(Solver *solver)
{
    while (solver->propagated < solver->trail_size) {
        Lit lit = solver->trail[solver->propagated++];
        solver->steps++;
        /* A value of level 0 is never propagated again, so its gate cannot wait. */
        const Variable *var = &solver->vars[lit_node(lit)];
        if (!var->is_read && (horizon_holds(solver, var) || solver->level == 0))
            solver_read(solver, lit_node(lit));
        if (!propagate_literal(solver, lit))
            return false;
    }
    return true;
}

static void backjump(Solver *solver, uint32_t level)
{
    Level start = solver->levels[level];
    while (solver->trail_size > start.trail) {
        Lit lit = solver->trail[--solver->trail_size];
        solver->values[lit] = solver->values[lit_not(lit)] = IS_OPEN;
        solver->vars[lit_node(lit)].saved_sign = (uint8_t)lit_sign(lit);
    }
    solver->propagated = solver->ranked = start.trail;
    solver->level = level;
    frontier_restore(solver, start.justified);
}

static void decide(Solver *solver, Lit lit)
{
    assert(solver->ranked == solver->trail_size);
    solver->levels[solver->level++] = (Level){solver->trail_size, solver->justified_size, 0};
    assign(solver, lit, DECISION);
}

static void start_afresh(Solver *solver)
{
    solver_trace_forgetting(solver);
    solver_forget_gates(solver);
    solver->clauses.size = solver->long_count = solver->age = 0;
    solver->most_long = solver->long_room = FIRST_LONG_ROOM;
}

static void start_query(Solver *solver)
{
    bool is_mostly_asleep = solver->var_count > FEW_VARIABLES + 2 * (uint64_t)solver->awake_count;
    if (solver->var_count == 0 || solver->age > LIFETIME || is_mostly_asleep)
        start_afresh(solver);
    solver_rest(solver);
    solver->bump = 1;
    solver->links_seen = 0;
    solver->trail_size = solver->propagated = solver->ranked = solver->level = 0;
    solver->frontier_size = solver->justified_size = 0;
    solver->steps = solver->steps_at_widening = solver->widened = 0;
    assign(solver, LIT_TRUE, DECISION);
}

static void append_inputs(const Solver *solver, LitVec *cube)
{
    VEC_RESERVE(solver->arena, cube, solver->trail_size);
    for (uint32_t i = 1; i < solver->trail_size; i++) {
        const Variable *var = &solver->vars[lit_node(solver->trail[i])];
        cube->at[cube->size] = lit_of(var->node) | lit_sign(solver->trail[i]);
        cube->size += var->shape == SHAPE_INPUT;
    }
}

/* Values travel upwards only through gates that have been read. A query that proves hard gets
 * more of its cone, nearest gates first, in proportion to the work that it has cost. */
static void widen(Solver *solver)
{
    backjump(solver, 0);
    uint64_t quota = (solver->steps - solver->steps_at_widening) * WAKINGS_FOR_A_STEP;
    quota = MIN(quota, MOST_WAKINGS);
    for (; quota > 0 && solver->widened < solver->awake_count; solver->widened++) {
        const Variable *var = &solver->vars[solver->awake[solver->widened]];
        if (var->is_read || !horizon_holds(solver, var))
            continue;
        uint64_t cost =
            var->shape == SHAPE_UNLOADED ? WAKINGS_FOR_A_LOAD : var->shape != SHAPE_INPUT;
        quota -= MIN(quota, cost);
        solver_read(solver, solver->awake[solver->widened]);
    }
    solver->steps_at_widening = solver->steps;
}

static void look_further(Solver *solver)
{
    backjump(solver, 0);
    horizon_set_reach(solver, solver->reach * REACH_GROWTH);
    solver->widened = 0;
}

static void restart(Solver *solver)
{
    bool is_crowded = solver->long_count > solver->most_long;
    if (solver->widened < solver->awake_count || is_crowded)
        widen(solver);
    else
        backjump(solver, ASSUMPTIONS);
    if (is_crowded)
        solver_forget_clauses(solver);
}

typedef struct {
    uint32_t run, next; /* in conflicts */
} Restarts;

/* With the assumptions in place and no conflict: restarts, decides or looks further. Returns false
 * if none of that is left to do, because the values are a counter-example. */
static inline bool move_on(Solver *solver, Restarts *restarts, uint32_t conflicts)
{
    if (conflicts >= restarts->next && solver->level > ASSUMPTIONS) {
        restarts->run = MIN(restarts->run * RESTART_GROWTH, LONGEST_RUN);
        restarts->next = conflicts + restarts->run;
        restart(solver);
        return true;
    }
    Lit decision = next_decision(solver);
    if (decision != LIT_NONE) {
        decide(solver, decision);
        return true;
    }
    if (!horizon_hides_a_gate(solver))
        return false;
    look_further(solver);
    *restarts = (Restarts){FIRST_RESTART, conflicts}; /* to widen at once */
    return true;
}

/* Searches for values that make both literals true. They are decisions, not clauses, so that all
 * that is learnt holds for any query. */
static Verdict search(Solver *solver, Lit p, Lit q, Budget budget, uint32_t *conflicts)
{
    if (solver->level > 0)
        backjump(solver, 0);
    Restarts restarts = {FIRST_RESTART, *conflicts + FIRST_RESTART};
    for (uint64_t next_poll = solver->steps + POLL_STEPS;;) {
        if (solver->steps >= next_poll) {
            next_poll = solver->steps + POLL_STEPS;
            if (watch_poll(solver->watch))
                return VERDICT_UNKNOWN;
        }
        if (!propagate(solver)) {
            assert(solver->level > 0); /* a circuit alone is satisfiable */
            if (*conflicts == 0)
                solver->last_step = solver->steps + budget.steps;
            if (*conflicts == budget.conflicts ||
                solver->steps >
                    solver->last_step + STEPS_FOR_A_VARIABLE * (uint64_t)solver->awake_count)
                return VERDICT_UNKNOWN;
            ++*conflicts;
            backjump(solver, solver_analyze(solver));
            solver_learn(solver);
        } else if (solver->values[p] == IS_FALSE || solver->values[q] == IS_FALSE) {
            return VERDICT_EQUAL;
        } else if (solver->awake_count > solver->most_awake) {
            return VERDICT_UNKNOWN; /* it has stopped reading gates */
        } else if (solver->values[p] == IS_OPEN || solver->values[q] == IS_OPEN) {
            frontier_extend(solver);
            decide(solver, solver->values[p] == IS_OPEN ? p : q);
        } else if (!move_on(solver, &restarts, *conflicts)) {
            return VERDICT_DIFFERENT;
        }
    }
}

void solver_set_horizon(Solver *solver, Horizon horizon)
{
    solver->horizon = horizon;
}

Answer solver_pair(Solver *solver, Pair pair, Budget budget, LitVec *cube, U32Vec *learnt)
{
    start_query(solver);
    horizon_start(solver, pair, budget);
    solver->new_lemmas = learnt;
    Lit a = solver_import(solver, MAX(pair.a, pair.b));
    Lit b = solver_import(solver, MIN(pair.a, pair.b));
    Answer answer = {VERDICT_UNKNOWN, 0, 0};
    answer.verdict = search(solver, a, lit_not(b), budget, &answer.conflicts);
    if (answer.verdict == VERDICT_EQUAL)
        answer.verdict = search(solver, lit_not(a), b, budget, &answer.conflicts);
    if (answer.verdict == VERDICT_DIFFERENT)
        append_inputs(solver, cube);
    if (answer.verdict == VERDICT_EQUAL && a != b)
        solver_merge(solver, a, b);
    solver->age += answer.verdict != VERDICT_UNKNOWN;
    /* A literal with six links takes one step in all. */
    answer.steps = solver->steps / 2 + solver->links_seen / LINKS_FOR_A_STEP +
                   (uint64_t)answer.conflicts * STEPS_FOR_A_CONFLICT;
    return answer;
}
