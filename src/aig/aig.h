/* The compact AIG that simulation and proving work on. Node 0 is the constant, the inputs come
 * next, and each gate comes after its fanins. */
#ifndef AIG_AIG_H
#define AIG_AIG_H

#include "aig/lit.h"

#include <assert.h>

typedef struct {
    Gate *gates;     /* by node, each sorted; all zero below first_gate */
    Node first_gate; /* the number of inputs, plus one */
    uint32_t size;
} Aig;

/* node = select ? high : low. An XOR is the case in which low is the inverse of high. */
typedef struct {
    Lit select, high, low;
} Mux;

/* The most gates on a path from an input. It stops at the largest value. */
typedef uint16_t Height;

Aig aig_new(Arena *arena, uint32_t inputs, size_t most_gates);
/* With room for `spare` more gates. */
Aig aig_copy(Arena *arena, const Aig *aig, size_t spare);
/* Fills in the gates' words from those of the inputs: 64 patterns at once. */
void aig_simulate(const Aig *aig, uint64_t *words);
/* The same for one pattern. */
void aig_simulate_one(const Aig *aig, bool *values);
/* Marks the cones of the pairs' literals, in a new array. */
bool *aig_cones_of(const Aig *aig, Arena *arena, const Pair *pairs, uint32_t count);

/* Appends a gate as it is, with no hashing. */
static inline Lit aig_and(Aig *aig, Lit a, Lit b)
{
    assert(lit_node(MAX(a, b)) < aig->size);
    aig->gates[aig->size] = gate_sorted(a, b);
    return lit_of(aig->size++);
}

/* Appends three gates. */
static inline Lit aig_xor(Aig *aig, Lit a, Lit b)
{
    Lit both = aig_and(aig, a, b), neither = aig_and(aig, lit_not(a), lit_not(b));
    return aig_and(aig, lit_not(both), lit_not(neither));
}

/* Appends three gates. */
static inline Lit aig_mux(Aig *aig, Mux mux)
{
    Lit high = aig_and(aig, mux.select, mux.high), low = aig_and(aig, lit_not(mux.select), mux.low);
    return lit_not(aig_and(aig, lit_not(high), lit_not(low)));
}

static inline bool aig_is_gate(const Aig *aig, Node node)
{
    return node >= aig->first_gate;
}

static inline Height gate_height(const Height *heights, Gate gate)
{
    Height below = MAX(heights[lit_node(gate.a)], heights[lit_node(gate.b)]);
    return (Height)(below + (below < UINT16_MAX));
}

/* Recognises a gate of the form !(s·x) · !(!s·y). */
static inline bool aig_match_mux(const Aig *aig, Node node, Mux *mux)
{
    Gate top = aig->gates[node];
    if (!lit_sign(top.a & top.b) || !aig_is_gate(aig, lit_node(top.a)))
        return false;
    Gate p = aig->gates[lit_node(top.a)], q = aig->gates[lit_node(top.b)];
    if (p.b == lit_not(q.a) || p.b == lit_not(q.b))
        p = (Gate){p.b, p.a};
    if (p.a == lit_not(q.b))
        q = (Gate){q.b, q.a};
    if (p.a != lit_not(q.a))
        return false;
    *mux = (Mux){p.a, lit_not(p.b), lit_not(q.b)};
    return true;
}

#endif
