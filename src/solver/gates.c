/* The circuit solver's variables, and the clauses of the gates that it reads. */
#include "solver/state.h"

enum {
    LEMMAS_FOR_A_GATE = 20, /* the newest */
    /* What reading a gate costs, as if in links. */
    LINKS_FOR_LOADING = 16,
    LINKS_FOR_WAKING = 4
};

static void grow(Solver *solver)
{
    Arena *arena = solver->arena;
    size_t count = (size_t)solver->var_capacity + solver->var_capacity / 2 + 256;
    if (count > LONG_CLAUSE / 2)
        trap_spring(arena->trap, FRAIG_NO_MEMORY);
    solver->vars = arena_resize(arena, solver->vars, count, sizeof(Variable));
    solver->values = arena_resize(arena, solver->values, 2 * count, sizeof(int8_t));
    solver->lists = arena_resize(arena, solver->lists, 2 * count, sizeof(LinkList));
    solver->trail = arena_resize(arena, solver->trail, count, sizeof(Lit));
    solver->levels = arena_resize(arena, solver->levels, count, sizeof(Level));
    solver->frontier = arena_resize(arena, solver->frontier, count, sizeof(uint64_t));
    solver->justified = arena_resize(arena, solver->justified, count, sizeof(Var));
    solver->learnt = arena_resize(arena, solver->learnt, count, sizeof(Lit));
    solver->awake = arena_resize(arena, solver->awake, count, sizeof(Var));
    solver->var_capacity = (uint32_t)count;
}

Solver *solver_new(Arena *arena, const Aig *aig, const Lemmas *lemmas, Watch *watch)
{
    Solver *solver = ARENA_NEW(arena, Solver, 1);
    *solver = (Solver){.arena = arena, .aig = aig, .lemmas = lemmas, .watch = watch};
    solver->var_of = node_map_new(arena, aig->size);
    return solver;
}

static inline Var add_variable(Solver *solver, Node node)
{
    Var var = solver->var_count++;
    Shape shape = aig_is_gate(solver->aig, node) ? SHAPE_UNLOADED : SHAPE_INPUT;
    __builtin_prefetch(&solver->aig->gates[node]);
    solver->vars[var] = (Variable){.node = node, .shape = (uint8_t)shape};
    Lit lit = lit_of(var);
    solver->values[lit] = solver->values[lit + 1] = IS_TRUE;
    solver->lists[lit] = links_new_list(&solver->links);
    solver->lists[lit + 1] = links_new_list(&solver->links);
    node_map_set(&solver->var_of, node, var);
    return var;
}

static inline void wake(Solver *solver, Var var)
{
    int8_t *values = &solver->values[lit_of(var)];
    if (values[0] + values[1] != 2 * IS_TRUE)
        return;
    values[0] = values[1] = IS_OPEN;
    solver->vars[var].activity = 0; /* that of another query would lead this one astray */
    solver->awake[solver->awake_count++] = var;
}

static inline Lit import(Solver *solver, Lit lit)
{
    Var var = node_map_get(&solver->var_of, lit_node(lit));
    if (var == 0 && lit > LIT_TRUE)
        var = add_variable(solver, lit_node(lit));
    wake(solver, var);
    return lit_of(var) | lit_sign(lit);
}

/* The gate is open or has just been assigned, so the clauses that matter are checked in time. */
static void load_gate(Solver *solver, Var index)
{
    if (solver->var_count + 3 > solver->var_capacity)
        grow(solver);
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
    if (solver->trace.mux)
        solver->trace.mux(solver->trace.context, var->node, mux);
    for (uint32_t sign = 0; sign < 2; sign++) {
        add_ternary(solver, lit_not(out ^ sign), lit_not(select), high ^ sign);
        add_ternary(solver, lit_not(out ^ sign), select, low ^ sign);
        if (high != lit_not(low))
            add_ternary(solver, lit_not(out ^ sign), high ^ sign, low ^ sign);
    }
}

/* The same for the lemmas on a gate. Their second watch must not be false if that can be helped. */
static void load_lemmas(Solver *solver, Node node)
{
    const Lemmas *lemmas = solver->lemmas;
    const Lemma *lemma = lemmas_at(lemmas, node_map_get(&lemmas->newest, node));
    for (uint32_t count = 0; lemma && count < LEMMAS_FOR_A_GATE;
         lemma = lemmas_at(lemmas, lemma->older), count++) {
        if (solver->var_count + lemma->size > solver->var_capacity)
            grow(solver);
        Lit lits[LONGEST_LEMMA];
        for (uint32_t i = 0; i < lemma->size; i++) {
            Lit lit = lits[i] = import(solver, lemma->lits[i]);
            if (i > 1 && solver->values[lits[1]] == IS_FALSE &&
                (solver->values[lit] != IS_FALSE ||
                 solver->vars[lit_node(lit)].level > solver->vars[lit_node(lits[1])].level)) {
                lits[i] = lits[1];
                lits[1] = lit;
            }
        }
        solver_attach(solver, lits, lemma->size, 0);
        solver->steps++;
    }
}

void solver_read(Solver *solver, Var gate)
{
    Variable *var = &solver->vars[gate];
    var->is_read = true;
    if (var->shape == SHAPE_UNLOADED) {
        load_gate(solver, gate);
        load_lemmas(solver, solver->vars[gate].node);
        solver->links_seen += LINKS_FOR_LOADING;
    } else {
        for (int i = 0; i < 3; i++)
            wake(solver, lit_node(var->in[i]));
        wake(solver, var->survivor);
        solver->links_seen += LINKS_FOR_WAKING;
    }
    wake(solver, solver->vars[gate].twin);
}

void solver_merge(Solver *solver, Lit later, Lit earlier)
{
    add_binary(solver, later, lit_not(earlier));
    add_binary(solver, lit_not(later), earlier);
    Variable *gone = &solver->vars[lit_node(later)], *kept = &solver->vars[lit_node(earlier)];
    if (lit_node(earlier) == 0 || gone->shape == SHAPE_UNLOADED)
        return;
    gone->shape = SHAPE_MERGED;
    gone->survivor = lit_node(earlier);
    gone->twin = kept->twin;
    kept->twin = lit_node(later);
    /* Should it be asked about again, it must be justified. */
    node_map_set(&solver->var_of, gone->node, 0);
}

void solver_rest(Solver *solver)
{
    while (solver->awake_count > 0) {
        Var var = solver->awake[--solver->awake_count];
        solver->vars[var].is_read = false;
        solver->values[lit_of(var)] = solver->values[lit_of(var) + 1] = IS_TRUE;
    }
}

Lit solver_import(Solver *solver, Lit lit)
{
    if (solver->var_count == solver->var_capacity)
        grow(solver);
    return import(solver, lit);
}

void solver_forget_gates(Solver *solver)
{
    node_map_clear(&solver->var_of);
    solver->var_count = solver->awake_count = 0;
    links_reset(&solver->links, solver->arena);
    if (solver->var_capacity == 0)
        grow(solver);
    add_variable(solver, 0);
}

void solver_forget(Solver *solver)
{
    assert(!solver->trace.clause); /* which would have to hear of the clauses */
    node_map_clear(&solver->var_of);
    void *arrays[] = {solver->vars,   solver->values,      solver->lists,      solver->trail,
                      solver->levels, solver->frontier,    solver->justified,  solver->learnt,
                      solver->awake,  solver->links.arena, solver->clauses.at, solver->marked.at};
    for (size_t i = 0; i < LENGTH(arrays); i++)
        arena_free(arrays[i]);
    *solver = (Solver){solver->arena,
                       solver->aig,
                       solver->lemmas,
                       .watch = solver->watch,
                       .horizon = solver->horizon,
                       .var_of = solver->var_of};
}
