/* The circuit solver's state, shared by its files. Nodes get dense variables as queries meet them,
 * and literals here are over those. Variable 0 is the constant.
 *
 * Variables and clauses outlast a query, but sleep until another one reaches them. Both literals of
 * a sleeping variable count as true, so that propagation passes over its clauses at no extra cost.
 */
#ifndef SOLVER_STATE_H
#define SOLVER_STATE_H

#include "solver/links.h"
#include "solver/solver.h"

typedef uint32_t Var;

enum { IS_FALSE = -1, IS_OPEN = 0, IS_TRUE = 1 };

/* Marks a `y` that is no literal but the offset of a learnt clause: its header, then its literals.
 */
#define LONG_CLAUSE 0x80000000U

/* The glue is the number of levels in the clause when it was learnt; lemmas have 0. */
enum { CLAUSE_SIZE, CLAUSE_GLUE, CLAUSE_USED, CLAUSE_HEADER };

/* Why a literal is true: two false literals, or a learnt clause in `y`. */
typedef struct {
    Lit x, y;
} Reason;

typedef enum {
    SHAPE_INPUT,
    SHAPE_UNLOADED, /* a gate that has no clauses yet */
    SHAPE_AND,
    SHAPE_MUX,
    SHAPE_MERGED /* a gate that is proven equal to an earlier one, and needs no justifying */
} Shape;

typedef struct {
    Node node;
    Lit in[3]; /* the fanins of an AND, or a multiplexer's select, high and low */
    Reason reason;
    uint32_t level;
    float activity;
    Var twin; /* the last gate that was merged into this one, or 0; the others follow from there */
    Var survivor; /* of a merged gate: the one that is justified in its place */
    uint8_t shape, saved_sign;
    uint8_t seen;
    bool is_read; /* in this query: its clauses are loaded, and its fanins awake */
} Variable;

/* Where the trail and the justified gates stood when a level began. */
typedef struct {
    uint32_t trail, justified;
    uint32_t stamp; /* of the last conflict whose clause holds this level */
} Level;

struct Solver {
    Arena *arena;
    const Aig *aig;
    const Lemmas *lemmas;
    U32Vec *new_lemmas;
    Watch *watch;
    Trace trace; /* all NULL unless a proof is being written */
    LitVec traced;
    Horizon horizon;
    NodeMap var_of; /* 0 if it has none */

    /* These grow together. */
    uint32_t var_count, var_capacity;
    Variable *vars;
    int8_t *values;  /* by literal */
    LinkList *lists; /* by literal */
    Lit *trail;
    Level *levels;
    uint64_t *frontier; /* a heap of gates that may need justifying: priority, then node */
    Var *justified;     /* gates taken off the frontier, until their level is undone */
    Lit *learnt;
    Var *awake; /* in the order of their waking */
    uint32_t awake_count, trail_size, level, frontier_size, justified_size, learnt_size;
    uint32_t propagated, ranked; /* how much of the trail; the second for the frontier */

    LinkPool links;
    U32Vec clauses;
    uint32_t long_count, most_long, long_room; /* of learnt clauses */
    U32Vec marked;
    uint32_t glue, stamp;
    Lit conflict; /* a false literal that `conflict_reason` implies */
    Reason conflict_reason;
    float bump;
    uint64_t steps, steps_at_widening, last_step;
    uint64_t links_seen;  /* they count towards the steps at the end of a query */
    uint32_t widened;     /* the first so many awake variables have been read */
    Height higher, lower; /* the sides of the pair */
    uint32_t reach;       /* below those; 0 for all the way */
    uint32_t most_awake;
    uint32_t age; /* the queries decided since it started afresh */
};

static inline void assign(Solver *solver, Lit lit, Reason reason)
{
    Variable *var = &solver->vars[lit_node(lit)];
    var->reason = reason;
    var->level = solver->level;
    solver->values[lit] = IS_TRUE;
    solver->values[lit_not(lit)] = IS_FALSE;
    solver->trail[solver->trail_size++] = lit;
}

static inline void link_to(Solver *solver, Lit in_clause, Lit x, Lit y)
{
    LinkList *list = &solver->lists[lit_not(in_clause)];
    if (list->size == list->capacity)
        links_grow(&solver->links, list);
    list->at[list->size++] = (Link){x, y};
}

static inline void add_binary(Solver *solver, Lit p, Lit q)
{
    link_to(solver, p, q, LIT_FALSE);
    link_to(solver, q, p, LIT_FALSE);
}

static inline void add_ternary(Solver *solver, Lit p, Lit q, Lit r)
{
    link_to(solver, p, q, r);
    link_to(solver, q, p, r);
    link_to(solver, r, p, q);
}

/* Leaves the constant as the only variable. */
void solver_forget_gates(Solver *solver);
/* Puts all variables to sleep. */
void solver_rest(Solver *solver);
/* Translates a literal, and wakes its variable. */
Lit solver_import(Solver *solver, Lit lit);
/* Wakes a gate's fanins and its twin, and the first time attaches its clauses and lemmas. */
void solver_read(Solver *solver, Var gate);
/* Notes that two literals are equal. What was learnt about the later one then serves the other. */
void solver_merge(Solver *solver, Lit later, Lit earlier);

/* Attaches a clause, watching its first two literals if it is long. Returns the reason that it
 * is for the first. */
Reason solver_attach(Solver *solver, const Lit *lits, uint32_t size, uint32_t glue);
/* Tells the trace of the learnt clauses among the long ones, which are all about to go. */
void solver_trace_forgetting(Solver *solver);
/* Drops the long clauses that have a large glue and no recent use. Only at level 0. */
void solver_forget_clauses(Solver *solver);
/* Derives a clause from the conflict into `learnt`, and returns the level at which it implies
 * its first literal. */
uint32_t solver_analyze(Solver *solver);
/* Stores that clause and assigns its first literal. */
void solver_learn(Solver *solver);

#endif
