/* The claim that two words are equal, on an AIG that holds their cones and nothing else. */
#ifndef METHODS_ALGEBRA_EQUATION_H
#define METHODS_ALGEBRA_EQUATION_H

#include "methods/algebra/sides.h"

typedef struct {
    Aig aig;    /* has room for as many gates again, and for an adder under each word */
    Pair *bits; /* lowest first: `a` is the left word's, `b` the right one's */
    uint32_t width;
    uint8_t *sides;     /* by node: the words that depend on it */
    uint8_t rebuilt;    /* the sides whose XORs are no longer in their designer's order */
    PairVec exclusions; /* literals that are proven never to be 1 together */
} Equation;

/* Takes the words out of a larger AIG, whose inputs it keeps. Each stays as it was built down to
 * its operands: the logic that the proxy has merged from the inputs up, of which one copy remains.
 */
Equation equation_extract(Arena *arena, const Aig *aig, const Lit *proxy, PairVec word);
Equation equation_copy(Arena *arena, const Equation *equation);
/* Copies it anew after a change of `bits`, or through a copier's detours. Drops the exclusions. */
void equation_rebuild(Arena *arena, Equation *equation, const Lit *detours);

/* By node: the most gates on a path from an input. */
uint32_t *levels_of(Arena *arena, const Aig *aig);

static inline Lit *equation_bit(const Equation *equation, Sides side, uint32_t bit)
{
    return side == LEFT ? &equation->bits[bit].a : &equation->bits[bit].b;
}

static inline bool match_xor(const Aig *aig, Node node, Node inputs[2])
{
    Mux mux;
    if (!aig_is_gate(aig, node) || !aig_match_mux(aig, node, &mux) || mux.high != lit_not(mux.low))
        return false;
    inputs[0] = lit_node(mux.select);
    inputs[1] = lit_node(mux.high);
    return true;
}

#endif
