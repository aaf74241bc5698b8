/* Finds products of literals that no pattern makes 1, such as a half adder's sum and carry. */
#ifndef METHODS_ALGEBRA_VANISH_H
#define METHODS_ALGEBRA_VANISH_H

#include "methods/algebra/equation.h"
#include "methods/algebra/meter.h"
#include "methods/algebra/readers.h"
#include "methods/algebra/signatures.h"

typedef struct {
    Aig aig; /* the equation's, and then a gate for each of its exclusions */
    Readers readers;
    Meter *meter;
    Signatures signatures;
    bool *holds; /* by literal */
    LitVec trail;
    bool absorbs; /* whether it looks for implied literals */
} Vanisher;

#define PRODUCT_VANISHES UINT32_MAX
#define PRODUCT_STAYS (UINT32_MAX - 1)

Vanisher vanisher_new(Arena *arena, const Equation *equation, Meter *meter, bool absorbs,
                      uint64_t seed);
/* Returns one of the two above, or the place of a literal that the others imply. Simulation
 * proposes, and a conflict by propagation proves. */
uint32_t vanisher_classify(Vanisher *vanisher, const Lit *lits, uint32_t count);

#endif
