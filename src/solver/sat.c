#include "solver/sat.h"

#include "aig/node_map.h"
#include "sat/minisat.h"

#include <limits.h>

enum {
    SLICE_PROPAGATIONS = 250000, /* between two looks at the clock */
    FEW_VARIABLES = 200,         /* not worth a new solver */
    STEPS_FOR_A_PROPAGATION = 3,
    STEPS_FOR_A_VARIABLE = 12, /* to load it */
    POLL_GATES = 1 << 13
};

typedef struct {
    Node node;
    Lit in[3]; /* as loaded, over variables: an AND's fanins, or select, high and low */
    uint8_t fanin_count;
    bool visited;
} Loaded;

struct Sat {
    Arena *arena;
    const Aig *aig;
    Watch *watch;
    minisat_solver *solver;
    NodeMap var_of;     /* a node's variable plus one, or 0 */
    VEC(Loaded) loaded; /* by variable */
    uint32_t encoded;   /* the variables below this have their clauses */
    U32Vec stack;
    uint64_t waste; /* work spent on variables outside the queried cones */
};

static void destroy(void *memory)
{
    Sat *sat = memory;
    if (sat->solver)
        minisat_delete(sat->solver);
}

Sat *sat_new(Arena *arena, const Aig *aig, Watch *watch)
{
    Sat *sat = arena_object(arena, sizeof *sat, destroy);
    *sat = (Sat){.arena = arena, .aig = aig, .watch = watch};
    sat->var_of = node_map_new(arena, aig->size);
    return sat;
}

void sat_forget(Sat *sat)
{
    destroy(sat);
    sat->solver = NULL;
    node_map_clear(&sat->var_of);
    sat->loaded.size = sat->encoded = 0;
    sat->waste = 0;
}

/* A circuit's clauses are satisfiable, so MiniSat refuses one only for lack of memory. */
static void require(const Sat *sat, bool succeeded)
{
    if (!succeeded)
        trap_spring(sat->arena->trap, FRAIG_NO_MEMORY);
}

static void add_clause(const Sat *sat, int size, Lit p, Lit q, Lit r)
{
    int lits[] = {(int)p, (int)q, (int)r};
    require(sat, minisat_addClause(sat->solver, size, lits));
}

static Lit import(Sat *sat, Lit lit)
{
    Node node = lit_node(lit);
    if (node_map_get(&sat->var_of, node) == 0) {
        require(sat, minisat_newVar(sat->solver) >= 0);
        VEC_PUSH(sat->arena, &sat->loaded, (Loaded){.node = node});
        node_map_set(&sat->var_of, node, sat->loaded.size);
    }
    return lit_of(node_map_get(&sat->var_of, node) - 1) | lit_sign(lit);
}

static void encode(Sat *sat, uint32_t var)
{
    Node node = sat->loaded.at[var].node;
    Lit out = lit_of(var);
    Mux mux;
    if (node == 0) {
        add_clause(sat, 1, lit_not(out), 0, 0);
    } else if (aig_match_mux(sat->aig, node, &mux)) {
        Lit select = import(sat, mux.select), high = import(sat, mux.high);
        Lit low = import(sat, mux.low);
        sat->loaded.at[var] = (Loaded){node, {select, high, low}, 3, false};
        for (uint32_t sign = 0; sign < 2; sign++) {
            add_clause(sat, 3, lit_not(out ^ sign), lit_not(select), high ^ sign);
            add_clause(sat, 3, lit_not(out ^ sign), select, low ^ sign);
            add_clause(sat, 3, lit_not(out ^ sign), high ^ sign, low ^ sign);
        }
    } else if (aig_is_gate(sat->aig, node)) {
        Lit a = import(sat, sat->aig->gates[node].a);
        Lit b = import(sat, sat->aig->gates[node].b);
        sat->loaded.at[var] = (Loaded){node, {a, b}, 2, false};
        add_clause(sat, 2, lit_not(out), a, 0);
        add_clause(sat, 2, lit_not(out), b, 0);
        add_clause(sat, 3, out, lit_not(a), lit_not(b));
    }
}

/* Translates the pair and loads its cones. Returns false if it had to stop. */
static bool load(Sat *sat, Pair *pair)
{
    if (!sat->solver) {
        sat->solver = minisat_new();
        require(sat, sat->solver != NULL);
        minisat_eliminate(sat->solver, 1);
    }
    pair->a = import(sat, pair->a);
    pair->b = import(sat, pair->b);
    while (sat->encoded < sat->loaded.size) {
        encode(sat, sat->encoded++);
        if (sat->encoded % POLL_GATES == 0 && watch_poll(sat->watch))
            return false;
    }
    return true;
}

static bool holds(const Sat *sat, Lit lit)
{
    return (minisat_modelValue_Var(sat->solver, (int)lit_node(lit)) == 1) != lit_sign(lit);
}

static void visit(Sat *sat, Lit lit)
{
    Loaded *var = &sat->loaded.at[lit_node(lit)];
    if (!var->visited)
        VEC_PUSH(sat->arena, &sat->stack, lit_node(lit));
    var->visited = true;
}

/* Walks down from the pair through the fanins that justify the model, and appends the inputs. */
static void append_cube(Sat *sat, Pair pair, LitVec *cube)
{
    visit(sat, pair.a);
    visit(sat, pair.b);
    for (uint32_t i = 0; i < sat->stack.size; i++) {
        Lit out = lit_of(sat->stack.at[i]);
        Loaded var = sat->loaded.at[lit_node(out)];
        if (var.fanin_count == 3) {
            visit(sat, var.in[0]);
            visit(sat, var.in[holds(sat, var.in[0]) ? 1 : 2]);
        } else if (var.fanin_count == 2 && holds(sat, out)) {
            visit(sat, var.in[0]);
            visit(sat, var.in[1]);
        } else if (var.fanin_count == 2) {
            visit(sat, var.in[holds(sat, var.in[0])]);
        } else if (var.node != 0) {
            VEC_PUSH(sat->arena, cube, lit_of(var.node) | !holds(sat, out));
        }
    }
    while (sat->stack.size > 0)
        sat->loaded.at[VEC_POP(&sat->stack)].visited = false;
}

/* Asks whether both literals can be true, and adds the work to the answer's. Runs in slices,
 * because nothing else lets us notice a cancel or a time limit without a further thread. */
static Verdict solve(Sat *sat, Lit p, Lit q, Budget budget, Answer *answer)
{
    int assumptions[] = {(int)p, (int)q};
    while (answer->conflicts < budget.conflicts && answer->steps < budget.steps &&
           !watch_poll(sat->watch)) {
        uint64_t slice =
            MIN(SLICE_PROPAGATIONS, (budget.steps - answer->steps) / STEPS_FOR_A_PROPAGATION);
        uint32_t conflicts = (uint32_t)minisat_num_conflicts(sat->solver);
        uint32_t propagations = (uint32_t)minisat_num_propagations(sat->solver);
        minisat_set_conf_budget(sat->solver,
                                (int)MIN(budget.conflicts - answer->conflicts, INT_MAX));
        minisat_set_prop_budget(sat->solver,
                                (int)MIN(slice + 4 * (uint64_t)sat->loaded.size, INT_MAX));
        int result = minisat_limited_solve(sat->solver, 2, assumptions);
        require(sat, result != MINISAT_NO_MEMORY);
        if (budget.conflicts != NO_CONFLICT_LIMIT || answer->conflicts < INT_MAX)
            answer->conflicts += (uint32_t)minisat_num_conflicts(sat->solver) - conflicts;
        propagations = (uint32_t)minisat_num_propagations(sat->solver) - propagations;
        answer->steps += 1 + (uint64_t)propagations * STEPS_FOR_A_PROPAGATION;
        if (result == 1)
            return VERDICT_DIFFERENT;
        if (result == 0) {
            add_clause(sat, 2, lit_not(p), lit_not(q), 0);
            return VERDICT_EQUAL;
        }
    }
    return VERDICT_UNKNOWN;
}

Answer sat_pair(Sat *sat, Pair pair, Budget budget, LitVec *cube)
{
    Answer answer = {VERDICT_UNKNOWN, 0, 0};
    uint32_t known = sat->loaded.size;
    if (!load(sat, &pair))
        return answer;
    answer.verdict = solve(sat, pair.a, lit_not(pair.b), budget, &answer);
    if (answer.verdict == VERDICT_EQUAL)
        answer.verdict = solve(sat, lit_not(pair.a), pair.b, budget, &answer);
    if (answer.verdict == VERDICT_DIFFERENT)
        append_cube(sat, pair, cube);
    /* A model assigns every variable. A quick refutation assigns a fraction of them. */
    sat->waste += sat->loaded.size / (answer.verdict == VERDICT_DIFFERENT ? 1 : 8);
    answer.steps += (uint64_t)(sat->loaded.size - known) * STEPS_FOR_A_VARIABLE;
    return answer;
}

void sat_note_equal(Sat *sat, Pair pair)
{
    if (node_map_get(&sat->var_of, lit_node(MAX(pair.a, pair.b))) == 0 || !load(sat, &pair))
        return;
    add_clause(sat, 2, lit_not(pair.a), pair.b, 0);
    add_clause(sat, 2, pair.a, lit_not(pair.b), 0);
}

void sat_recycle(Sat *sat)
{
    /* Loading a variable costs about as much as assigning it fifty times. */
    if (sat->loaded.size > FEW_VARIABLES && sat->waste > 50 * (uint64_t)sat->loaded.size)
        sat_forget(sat);
}

uint32_t sat_size(const Sat *sat)
{
    return sat->loaded.size;
}
