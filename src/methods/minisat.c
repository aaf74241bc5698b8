#include "methods/minisat.h"

#include "sat/minisat.h"

#include <limits.h>

enum {
    SLICE_PROPAGATIONS = 250000, /* between two looks at the clock */
    FEW_VARIABLES = 200,         /* not worth a new solver */
    POLL_GATES = 1 << 13
};

typedef struct {
    Node node;
    Lit in[3]; /* as loaded, over variables: an AND's fanins, or select, high and low */
    uint8_t fanin_count;
    bool visited;
} Loaded;

struct SatJudge {
    Arena *arena;
    const Aig *aig;
    Watch *watch;
    minisat_solver *solver;
    uint32_t *var_of;   /* by node: its variable plus one, or 0 */
    VEC(Loaded) loaded; /* by variable */
    uint32_t encoded;   /* the variables below this have their clauses */
    U32Vec stack;
    uint64_t waste; /* work spent on variables outside the queried cones */
};

static void destroy(void *memory)
{
    SatJudge *judge = memory;
    if (judge->solver)
        minisat_delete(judge->solver);
}

SatJudge *sat_judge_new(Arena *arena, const Aig *aig, Watch *watch)
{
    SatJudge *judge = arena_object(arena, sizeof *judge, destroy);
    *judge = (SatJudge){.arena = arena, .aig = aig, .watch = watch};
    judge->var_of = ARENA_NEW(arena, uint32_t, aig->size);
    return judge;
}

void sat_judge_forget(SatJudge *judge)
{
    destroy(judge);
    judge->solver = NULL;
    while (judge->loaded.size > 0)
        judge->var_of[VEC_POP(&judge->loaded).node] = 0;
    judge->encoded = 0;
    judge->waste = 0;
}

/* A circuit's clauses are satisfiable, so MiniSat refuses one only for lack of memory. */
static void require(const SatJudge *judge, bool succeeded)
{
    if (!succeeded)
        trap_spring(judge->arena->trap, FRAIG_NO_MEMORY);
}

static void add_clause(const SatJudge *judge, int size, Lit p, Lit q, Lit r)
{
    int lits[] = {(int)p, (int)q, (int)r};
    require(judge, minisat_addClause(judge->solver, size, lits));
}

static Lit import(SatJudge *judge, Lit lit)
{
    Node node = lit_node(lit);
    if (judge->var_of[node] == 0) {
        require(judge, minisat_newVar(judge->solver) >= 0);
        VEC_PUSH(judge->arena, &judge->loaded, (Loaded){.node = node});
        judge->var_of[node] = judge->loaded.size;
    }
    return lit_of(judge->var_of[node] - 1) | lit_sign(lit);
}

static void encode(SatJudge *judge, uint32_t var)
{
    Node node = judge->loaded.at[var].node;
    Lit out = lit_of(var);
    Mux mux;
    if (node == 0) {
        add_clause(judge, 1, lit_not(out), 0, 0);
    } else if (aig_match_mux(judge->aig, node, &mux)) {
        Lit select = import(judge, mux.select), high = import(judge, mux.high);
        Lit low = import(judge, mux.low);
        judge->loaded.at[var] = (Loaded){node, {select, high, low}, 3, false};
        for (uint32_t sign = 0; sign < 2; sign++) {
            add_clause(judge, 3, lit_not(out ^ sign), lit_not(select), high ^ sign);
            add_clause(judge, 3, lit_not(out ^ sign), select, low ^ sign);
            add_clause(judge, 3, lit_not(out ^ sign), high ^ sign, low ^ sign);
        }
    } else if (aig_is_gate(judge->aig, node)) {
        Lit a = import(judge, judge->aig->gates[node].a);
        Lit b = import(judge, judge->aig->gates[node].b);
        judge->loaded.at[var] = (Loaded){node, {a, b}, 2, false};
        add_clause(judge, 2, lit_not(out), a, 0);
        add_clause(judge, 2, lit_not(out), b, 0);
        add_clause(judge, 3, out, lit_not(a), lit_not(b));
    }
}

/* Translates the pair and loads its cones. Returns false if it had to stop. */
static bool load(SatJudge *judge, Pair *pair)
{
    if (!judge->solver) {
        judge->solver = minisat_new();
        require(judge, judge->solver != NULL);
        minisat_eliminate(judge->solver, 1);
    }
    pair->a = import(judge, pair->a);
    pair->b = import(judge, pair->b);
    while (judge->encoded < judge->loaded.size) {
        encode(judge, judge->encoded++);
        if (judge->encoded % POLL_GATES == 0 && watch_poll(judge->watch))
            return false;
    }
    return true;
}

static bool holds(const SatJudge *judge, Lit lit)
{
    return (minisat_modelValue_Var(judge->solver, (int)lit_node(lit)) == 1) != lit_sign(lit);
}

static void visit(SatJudge *judge, Lit lit)
{
    Loaded *var = &judge->loaded.at[lit_node(lit)];
    if (!var->visited)
        VEC_PUSH(judge->arena, &judge->stack, lit_node(lit));
    var->visited = true;
}

/* Walks down from the pair through the fanins that justify the model, and appends the inputs. */
static void append_cube(SatJudge *judge, Pair pair, LitVec *cube)
{
    visit(judge, pair.a);
    visit(judge, pair.b);
    for (uint32_t i = 0; i < judge->stack.size; i++) {
        Lit out = lit_of(judge->stack.at[i]);
        Loaded var = judge->loaded.at[lit_node(out)];
        if (var.fanin_count == 3) {
            visit(judge, var.in[0]);
            visit(judge, var.in[holds(judge, var.in[0]) ? 1 : 2]);
        } else if (var.fanin_count == 2 && holds(judge, out)) {
            visit(judge, var.in[0]);
            visit(judge, var.in[1]);
        } else if (var.fanin_count == 2) {
            visit(judge, var.in[holds(judge, var.in[0])]);
        } else if (var.node != 0) {
            VEC_PUSH(judge->arena, cube, lit_of(var.node) | !holds(judge, out));
        }
    }
    while (judge->stack.size > 0)
        judge->loaded.at[VEC_POP(&judge->stack)].visited = false;
}

/* Asks whether both literals can be true. Runs in slices, because nothing else lets us notice a
 * cancel or a time limit without a further thread. */
static Verdict solve(SatJudge *judge, Lit p, Lit q, uint32_t budget, uint32_t *conflicts)
{
    int assumptions[] = {(int)p, (int)q};
    uint64_t slice = MAX(SLICE_PROPAGATIONS, 4 * (uint64_t)judge->loaded.size);
    while (*conflicts < budget && !watch_poll(judge->watch)) {
        uint32_t before = (uint32_t)minisat_num_conflicts(judge->solver);
        minisat_set_conf_budget(judge->solver, (int)MIN(budget - *conflicts, INT_MAX));
        minisat_set_prop_budget(judge->solver, (int)MIN(slice, INT_MAX));
        int result = minisat_limited_solve(judge->solver, 2, assumptions);
        require(judge, result != MINISAT_NO_MEMORY);
        if (budget != NO_CONFLICT_LIMIT || *conflicts < INT_MAX)
            *conflicts += (uint32_t)minisat_num_conflicts(judge->solver) - before;
        if (result == 1)
            return VERDICT_DIFFERENT;
        if (result == 0) {
            add_clause(judge, 2, lit_not(p), lit_not(q), 0);
            return VERDICT_EQUAL;
        }
    }
    return VERDICT_UNKNOWN;
}

Answer sat_pair(SatJudge *judge, Pair pair, uint32_t budget, LitVec *cube)
{
    /* Loading a variable costs about as much as assigning it fifty times. */
    if (judge->loaded.size > FEW_VARIABLES && judge->waste > 50 * (uint64_t)judge->loaded.size)
        sat_judge_forget(judge);
    Answer answer = {VERDICT_UNKNOWN, 0, 0};
    if (!load(judge, &pair))
        return answer;
    answer.verdict = solve(judge, pair.a, lit_not(pair.b), budget, &answer.conflicts);
    if (answer.verdict == VERDICT_EQUAL)
        answer.verdict = solve(judge, lit_not(pair.a), pair.b, budget, &answer.conflicts);
    if (answer.verdict == VERDICT_DIFFERENT)
        append_cube(judge, pair, cube);
    /* A model assigns every variable. A quick refutation assigns a fraction of them. */
    uint64_t assigned = judge->loaded.size / (answer.verdict == VERDICT_DIFFERENT ? 1 : 8);
    judge->waste += assigned;
    answer.steps = assigned + 200 * (uint64_t)answer.conflicts;
    return answer;
}
