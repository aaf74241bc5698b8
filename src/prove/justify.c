#include "prove/justify_state.h"

#include <string.h>

enum { RESTART_CONFLICTS = 50, POLL_STEPS = 1 << 15, LINKS_FOR_A_GATE = 18 };

static const Reason DECISION = {LIT_FALSE, LIT_FALSE};

/* ---- Variables and gates ---- */

static void grow(Justifier *solver)
{
    Arena *arena = solver->arena;
    size_t count = 2 * (size_t)solver->var_capacity + 256;
    if (count > LONG_CLAUSE / 2)
        trap_spring(arena->trap, FRAIG_NO_MEMORY);
    solver->vars = arena_resize(arena, solver->vars, count, sizeof(Variable));
    solver->values = arena_resize(arena, solver->values, 2 * count, sizeof(int8_t));
    solver->heads = arena_resize(arena, solver->heads, 2 * count, sizeof(uint32_t));
    solver->trail = arena_resize(arena, solver->trail, count, sizeof(Lit));
    solver->levels = arena_resize(arena, solver->levels, count, sizeof(Level));
    solver->frontier = arena_resize(arena, solver->frontier, count, sizeof(uint64_t));
    solver->justified = arena_resize(arena, solver->justified, count, sizeof(Var));
    solver->learnt = arena_resize(arena, solver->learnt, count, sizeof(Lit));
    solver->var_capacity = (uint32_t)count;
}

Justifier *justifier_new(Arena *arena, const Aig *aig, Watch *watch)
{
    Justifier *solver = ARENA_NEW(arena, Justifier, 1);
    *solver = (Justifier){.arena = arena, .aig = aig, .watch = watch};
    solver->var_of = ARENA_NEW(arena, Var, aig->size);
    grow(solver);
    VEC_RESERVE(arena, &solver->links, LINKS_FOR_A_GATE);
    return solver;
}

static inline Var add_variable(Justifier *solver, Node node)
{
    Var var = solver->var_count++;
    Shape shape = aig_is_gate(solver->aig, node) ? SHAPE_UNREAD : SHAPE_INPUT;
    __builtin_prefetch(&solver->aig->gates[node]);
    solver->vars[var] = (Variable){.node = node, .shape = (uint8_t)shape};
    Lit lit = lit_of(var);
    solver->values[lit] = solver->values[lit + 1] = IS_OPEN;
    solver->heads[lit] = solver->heads[lit + 1] = 0;
    return solver->var_of[node] = var;
}

static inline Lit import(Justifier *solver, Lit lit)
{
    Var var = solver->var_of[lit_node(lit)];
    if (var == 0 && lit > LIT_TRUE)
        var = add_variable(solver, lit_node(lit));
    return lit_of(var) | lit_sign(lit);
}

/* Adds a gate's clauses. It has just been assigned, so those that matter are checked next. */
static void read_gate(Justifier *solver, Var index)
{
    if (solver->var_count + 3 > solver->var_capacity)
        grow(solver);
    VEC_RESERVE(solver->arena, &solver->links, LINKS_FOR_A_GATE);
    Variable *var = &solver->vars[index];
    Lit out = lit_of(index);
    Mux mux;
    if (!aig_match_mux(solver->aig, var->node, &mux)) {
        Gate gate = solver->aig->gates[var->node];
        Lit a = var->in[0] = import(solver, gate.a), b = var->in[1] = import(solver, gate.b);
        var->shape = SHAPE_AND;
        add_binary(solver, lit_not(out), a);
        add_binary(solver, lit_not(out), b);
        add_ternary(solver, out, lit_not(a), lit_not(b));
        return;
    }
    Lit select = var->in[0] = import(solver, mux.select);
    Lit high = var->in[1] = import(solver, mux.high), low = var->in[2] = import(solver, mux.low);
    var->shape = SHAPE_MUX;
    for (uint32_t sign = 0; sign < 2; sign++) {
        add_ternary(solver, lit_not(out ^ sign), lit_not(select), high ^ sign);
        add_ternary(solver, lit_not(out ^ sign), select, low ^ sign);
        if (high != lit_not(low))
            add_ternary(solver, lit_not(out ^ sign), high ^ sign, low ^ sign);
    }
}

/* ---- The frontier: assigned gates whose fanins do not force their value yet ---- */

static inline bool needs_justifying(const Justifier *solver, Var index)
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

static inline float activity_of(const Justifier *solver, Lit lit)
{
    return solver->vars[lit_node(lit)].activity;
}

/* Gates next to recent conflicts come first, and then those nearest the pair. */
static inline uint64_t priority(const Justifier *solver, Var index)
{
    const Variable *var = &solver->vars[index];
    float activity = MAX(activity_of(solver, var->in[0]), activity_of(solver, var->in[1]));
    activity = MAX(activity, activity_of(solver, var->in[2]));
    uint32_t bits;
    memcpy(&bits, &activity, sizeof bits); /* positive floats sort as their bits do */
    return (uint64_t)bits << 32 | var->node;
}

static inline void frontier_push(Justifier *solver, Var index)
{
    uint64_t *heap = solver->frontier, key = priority(solver, index);
    uint32_t at = solver->frontier_size++;
    for (; at > 0 && heap[(at - 1) / 2] < key; at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = key;
}

static inline void frontier_sink(Justifier *solver, uint32_t at, uint64_t key)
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

/* After a backjump: takes back the gates that lost their justification, and ranks all afresh. */
static void frontier_restore(Justifier *solver, uint32_t justified_size)
{
    uint64_t *heap = solver->frontier;
    uint32_t size = 0;
    for (uint32_t i = 0; i < solver->frontier_size; i++) {
        Var var = solver->var_of[(Node)heap[i]];
        if (solver->values[lit_of(var)] != IS_OPEN)
            heap[size++] = priority(solver, var);
    }
    while (solver->justified_size > justified_size) {
        Var var = solver->justified[--solver->justified_size];
        if (solver->values[lit_of(var)] != IS_OPEN)
            heap[size++] = priority(solver, var);
    }
    solver->frontier_size = size;
    solver->steps += size / 8;
    for (uint32_t i = size / 2; i-- > 0;)
        frontier_sink(solver, i, heap[i]);
}

static Lit choose_fanin(const Justifier *solver, Var index)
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
static Lit next_decision(Justifier *solver)
{
    while (solver->frontier_size > 0) {
        Var var = solver->var_of[(Node)solver->frontier[0]];
        if (needs_justifying(solver, var))
            return choose_fanin(solver, var);
        solver->justified[solver->justified_size++] = var;
        solver->frontier_size--;
        frontier_sink(solver, 0, solver->frontier[solver->frontier_size]);
    }
    return LIT_NONE;
}

/* ---- Search ---- */

/* Moves the watch of a long clause away from its false literal. If there is nowhere to go, returns
 * false and leaves the other watched literal in the link. */
static inline bool move_watch(Justifier *solver, uint32_t *slot, Lit falsified)
{
    uint32_t index = *slot;
    Link *link = &solver->links.at[index];
    uint32_t *clause = &solver->clauses.at[link->y & ~LONG_CLAUSE];
    Lit *lits = clause + 1;
    link->x = lits[0] ^ lits[1] ^ falsified;
    if (solver->values[link->x] == IS_TRUE)
        return false;
    lits[0] = link->x;
    for (uint32_t i = 2; i < clause[0]; i++) {
        if (solver->values[lits[i]] == IS_FALSE)
            continue;
        lits[1] = lits[i];
        lits[i] = falsified;
        *slot = link->next;
        link->next = solver->heads[lit_not(lits[1])];
        solver->heads[lit_not(lits[1])] = index;
        return true;
    }
    lits[1] = falsified;
    return false;
}

/* Follows the clauses that a true literal shortens. Returns false at a conflict. */
static inline bool propagate_literal(Justifier *solver, Lit lit)
{
    const int8_t *values = solver->values;
    Link *links = solver->links.at;
    for (uint32_t *slot = &solver->heads[lit]; *slot;) {
        Link *link = &links[*slot];
        Lit implied = LIT_TRUE;
        Reason reason = {lit_not(lit), link->y};
        if (link->y & LONG_CLAUSE) {
            if (values[link->x] != IS_TRUE && move_watch(solver, slot, lit_not(lit)))
                continue;
            implied = link->x;
        } else if (values[link->x] + values[link->y] < 0) {
            implied = values[link->x] == IS_FALSE ? link->y : link->x;
            reason.y = link->x ^ link->y ^ implied;
        }
        slot = &link->next;
        if (values[implied] == IS_TRUE)
            continue;
        if (values[implied] == IS_FALSE) {
            solver->conflict = implied;
            solver->conflict_reason = reason;
            return false;
        }
        assign(solver, implied, reason);
    }
    return true;
}

static bool propagate(Justifier *solver)
{
    while (solver->propagated < solver->trail_size) {
        Lit lit = solver->trail[solver->propagated++];
        solver->steps++;
        if (solver->vars[lit_node(lit)].shape == SHAPE_UNREAD)
            read_gate(solver, lit_node(lit));
        if (!propagate_literal(solver, lit))
            return false;
        if (needs_justifying(solver, lit_node(lit)))
            frontier_push(solver, lit_node(lit));
    }
    return true;
}

static void backjump(Justifier *solver, uint32_t level)
{
    Level start = solver->levels[level];
    while (solver->trail_size > start.trail) {
        Lit lit = solver->trail[--solver->trail_size];
        solver->values[lit] = solver->values[lit_not(lit)] = IS_OPEN;
        solver->vars[lit_node(lit)].saved_sign = (uint8_t)lit_sign(lit);
    }
    solver->propagated = start.trail;
    solver->level = level;
    frontier_restore(solver, start.justified);
}

static void decide(Justifier *solver, Lit lit)
{
    solver->levels[solver->level++] = (Level){solver->trail_size, solver->justified_size};
    assign(solver, lit, DECISION);
}

/* Forgets the last query and demands that the pair differ. Returns a literal to decide first. */
static Lit pose(Justifier *solver, Pair pair)
{
    while (solver->var_count > 0)
        solver->var_of[solver->vars[--solver->var_count].node] = 0;
    solver->trail_size = solver->propagated = solver->level = 0;
    solver->frontier_size = solver->justified_size = solver->clauses.size = 0;
    solver->links.size = 1;
    solver->steps = 0;
    solver->bump = 1;
    add_variable(solver, 0);
    assign(solver, LIT_TRUE, DECISION);
    Lit a = import(solver, MAX(pair.a, pair.b)), b = import(solver, MIN(pair.a, pair.b));
    add_binary(solver, a, b);
    add_binary(solver, lit_not(a), lit_not(b));
    return a;
}

static void append_inputs(const Justifier *solver, LitVec *cube)
{
    VEC_RESERVE(solver->arena, cube, solver->trail_size);
    for (uint32_t i = 1; i < solver->trail_size; i++) {
        const Variable *var = &solver->vars[lit_node(solver->trail[i])];
        cube->at[cube->size] = lit_of(var->node) | lit_sign(solver->trail[i]);
        cube->size += var->shape == SHAPE_INPUT;
    }
}

Answer justify_pair(Justifier *solver, Pair pair, uint32_t budget, LitVec *cube)
{
    Answer answer = {VERDICT_UNKNOWN, 0, 0};
    Lit first = pose(solver, pair);
    uint32_t next_restart = RESTART_CONFLICTS;
    for (uint64_t next_poll = POLL_STEPS;;) {
        if (solver->steps >= next_poll) {
            next_poll = solver->steps + POLL_STEPS;
            if (watch_poll(solver->watch))
                break;
        }
        if (!propagate(solver)) {
            if (solver->level == 0)
                answer.verdict = VERDICT_EQUAL;
            if (solver->level == 0 || answer.conflicts == budget)
                break;
            answer.conflicts++;
            backjump(solver, justify_analyze(solver));
            justify_learn(solver);
        } else if (answer.conflicts >= next_restart && solver->level > 0) {
            next_restart = answer.conflicts + RESTART_CONFLICTS;
            backjump(solver, 0);
        } else {
            Lit decision = solver->values[first] == IS_OPEN ? first : next_decision(solver);
            if (decision == LIT_NONE) {
                answer.verdict = VERDICT_DIFFERENT;
                append_inputs(solver, cube);
                break;
            }
            decide(solver, decision);
        }
    }
    answer.steps = solver->steps;
    return answer;
}
