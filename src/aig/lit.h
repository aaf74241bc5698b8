/* Literals and two-input gates: the vocabulary of the netlist and the AIG alike. */
#ifndef AIG_LIT_H
#define AIG_LIT_H

#include "util/vec.h"

#include <stdbool.h>
#include <stdint.h>

typedef uint32_t Node;
/* Twice a node, plus one if inverted. Node 0 is the constant. */
typedef uint32_t Lit;
typedef U32Vec LitVec;

#define LIT_FALSE 0U
#define LIT_TRUE 1U
#define LIT_NONE UINT32_MAX

typedef struct {
    Lit a, b;
} Gate;

/* Two literals that may be one function. */
typedef struct {
    Lit a, b;
} Pair;
typedef VEC(Pair) PairVec;

static inline Lit lit_of(Node node)
{
    return node << 1;
}

static inline Node lit_node(Lit lit)
{
    return lit >> 1;
}

static inline uint32_t lit_sign(Lit lit)
{
    return lit & 1;
}

static inline Lit lit_not(Lit lit)
{
    return lit ^ 1;
}

/* The literal's image under a map from nodes to literals. */
static inline Lit lit_map(const Lit *map, Lit lit)
{
    return map[lit_node(lit)] ^ lit_sign(lit);
}

static inline uint32_t lit_value(const bool *values, Lit lit)
{
    return values[lit_node(lit)] ^ lit_sign(lit);
}

/* The literal's 64 values, given those of the nodes. */
static inline uint64_t lit_word(const uint64_t *words, Lit lit)
{
    return words[lit_node(lit)] ^ -(uint64_t)lit_sign(lit);
}

/* With the smaller literal first. */
static inline Gate gate_sorted(Lit a, Lit b)
{
    return (Gate){MIN(a, b), MAX(a, b)};
}

/* What a sorted gate equals by x·0 = 0, x·!x = 0, x·1 = x or x·x = x; else LIT_NONE. */
static inline Lit gate_trivial(Gate gate)
{
    if (gate.a > LIT_TRUE && lit_node(gate.a) != lit_node(gate.b))
        return LIT_NONE;
    return gate.a == LIT_TRUE || gate.a == gate.b ? gate.b : LIT_FALSE;
}

static inline bool gate_equal(Gate x, Gate y)
{
    return x.a == y.a && x.b == y.b;
}

#endif
