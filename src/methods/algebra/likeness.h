/* Which nodes of the two sides of a check look alike. */
#ifndef METHODS_ALGEBRA_LIKENESS_H
#define METHODS_ALGEBRA_LIKENESS_H

#include "methods/algebra/signatures.h"

typedef struct {
    const Aig *aig;
    Signatures signatures; /* indexed */
    const uint8_t *sides;  /* of the targets */
    Node *partners; /* by node: the latest node of the other side that looks the same, or 0 */
} Likeness;

Likeness *likeness_new(Arena *arena, const Aig *aig, PairVec targets, uint64_t seed);

/* Two nodes that look alike, as literals that look equal. */
static inline Pair likeness_pair(const Likeness *likeness, Node a, Node b)
{
    return (Pair){lit_of(a), signatures_align(&likeness->signatures, b, lit_of(a))};
}

#endif
