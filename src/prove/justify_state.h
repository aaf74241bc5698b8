/* The circuit solver's state, shared by its search and its learning. Nodes get dense variables as
 * a query meets them, and literals here are over those. Variable 0 is the constant. */
#ifndef PROVE_JUSTIFY_STATE_H
#define PROVE_JUSTIFY_STATE_H

#include "prove/justify.h"

typedef uint32_t Var;

enum { IS_FALSE = -1, IS_OPEN = 0, IS_TRUE = 1 };

/* Marks a `y` that is no literal but the offset of a learnt clause: its size, then its literals. */
#define LONG_CLAUSE 0x80000000U

/* Why a literal is true: two false literals, or a learnt clause in `y`. */
typedef struct {
    Lit x, y;
} Reason;

/* In the list of a literal whose truth shortens a clause. For a short clause, x and y are the
 * other literals, padded with false. For a long one, x is a literal that may satisfy it. */
typedef struct {
    Lit x, y;
    uint32_t next; /* 0 ends the list */
} Link;

typedef enum { SHAPE_INPUT, SHAPE_UNREAD, SHAPE_AND, SHAPE_MUX } Shape;

typedef struct {
    Node node;
    Lit in[3]; /* the fanins of an AND, or a multiplexer's select, high and low */
    Reason reason;
    uint32_t level;
    float activity;
    uint8_t shape, saved_sign;
    bool seen;
} Variable;

/* Where the trail and the justified gates stood when a level began. */
typedef struct {
    uint32_t trail, justified;
} Level;

struct Justifier {
    Arena *arena;
    const Aig *aig;
    Watch *watch;
    Var *var_of; /* by node; 0 if it has none */

    /* These grow together. */
    uint32_t var_count, var_capacity;
    Variable *vars;
    int8_t *values;  /* by literal */
    uint32_t *heads; /* by literal: its first link */
    Lit *trail;
    Level *levels;
    uint64_t *frontier; /* a heap of gates that may need justifying: priority, then node */
    Var *justified;     /* gates taken off the frontier, until their level is undone */
    Lit *learnt;
    uint32_t trail_size, propagated, level, frontier_size, justified_size, learnt_size;

    VEC(Link) links;
    U32Vec clauses;
    Lit conflict; /* a false literal that `conflict_reason` implies */
    Reason conflict_reason;
    float bump;
    uint64_t steps;
};

static inline void assign(Justifier *solver, Lit lit, Reason reason)
{
    Variable *var = &solver->vars[lit_node(lit)];
    var->reason = reason;
    var->level = solver->level;
    solver->values[lit] = IS_TRUE;
    solver->values[lit_not(lit)] = IS_FALSE;
    solver->trail[solver->trail_size++] = lit;
}

/* Room must have been reserved. */
static inline void link_to(Justifier *solver, Lit in_clause, Lit x, Lit y)
{
    uint32_t *head = &solver->heads[lit_not(in_clause)];
    solver->links.at[solver->links.size] = (Link){x, y, *head};
    *head = solver->links.size++;
}

static inline void add_binary(Justifier *solver, Lit p, Lit q)
{
    link_to(solver, p, q, LIT_FALSE);
    link_to(solver, q, p, LIT_FALSE);
}

static inline void add_ternary(Justifier *solver, Lit p, Lit q, Lit r)
{
    link_to(solver, p, q, r);
    link_to(solver, q, p, r);
    link_to(solver, r, p, q);
}

/* Derives a clause from the conflict into `learnt`, and returns the level at which it implies
 * its first literal. */
uint32_t justify_analyze(Justifier *solver);
/* Stores that clause and assigns its first literal. */
void justify_learn(Justifier *solver);

#endif
