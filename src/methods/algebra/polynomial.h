/* A multilinear polynomial modulo a power of two, whose variables are literals of an AIG. Of each
 * node, only one literal is in use at a time. A change is first staged, which shows what it would
 * do to the number of terms, and then committed or discarded. */
#ifndef METHODS_ALGEBRA_POLYNOMIAL_H
#define METHODS_ALGEBRA_POLYNOMIAL_H

#include "methods/algebra/number.h"
#include "methods/algebra/vanish.h"

enum { MOST_LEAVES = 4, LEAF_SUBSETS = 1 << MOST_LEAVES };

/* A small polynomial: a factor for the product of each subset of the leaves. */
typedef struct {
    Lit leaves[MOST_LEAVES]; /* ascending */
    uint32_t leaf_count;
    int32_t factors[LEAF_SUBSETS];
} Expansion;

/* A monomial that has been met. It is a term while its coefficient is not 0. */
typedef struct {
    uint32_t start, degree; /* of its literals, which ascend */
    uint32_t change;        /* one more than its place among the staged ones, or 0 */
    uint32_t fate;          /* of vanisher_classify() */
    bool is_term;
} Monomial;

typedef struct {
    uint32_t first; /* a list of monomials that holds all the terms with this node */
    uint32_t terms;
    bool inverted; /* which literal is in use */
} Variable;

typedef VEC(Limb) LimbVec;

typedef struct {
    Arena *arena;
    Vanisher *vanisher;
    Meter *meter;
    uint32_t width, limbs;
    uint32_t terms;
    Variable *variables; /* by node */
    VEC(Monomial) monomials;
    LimbVec coefficients; /* by monomial */
    LitVec lits;
    U32Vec links; /* beside `lits`: the next monomial in the list of that literal's node */
    Table table;
    U32Vec staged;
    LimbVec staged_coefficients;
    U32Vec touched; /* the nodes of the terms that the last commit changed, with repeats */
    LitVec scratch;
} Polynomial;

/* Zero, modulo 2^width. */
Polynomial polynomial_new(Arena *arena, Vanisher *vanisher, uint32_t width);
/* Adds factor · 2^bit · lit. */
void polynomial_add_bit(Polynomial *polynomial, Lit lit, uint32_t bit, int32_t factor);

/* Stages the replacement of the node's literal, and returns how many terms that would add. */
int64_t polynomial_stage(Polynomial *polynomial, Node node, const Expansion *expansion);
void polynomial_commit(Polynomial *polynomial);
void polynomial_discard(Polynomial *polynomial);
/* Changes to the node's other literal if that leaves fewer terms. */
bool polynomial_try_flip(Polynomial *polynomial, Node node);

/* For a polynomial over inputs that is not zero: a value for each, under which it is not 0. */
void polynomial_witness(const Polynomial *polynomial, bool *pattern, Node first_gate);

static inline Lit polynomial_literal(const Polynomial *polynomial, Node node)
{
    return lit_of(node) | polynomial->variables[node].inverted;
}

#endif
