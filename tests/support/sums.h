/* Multipliers and adder trees of random architectures. */
#ifndef TESTS_SUMS_H
#define TESTS_SUMS_H

#include "support/support.h"

typedef struct {
    uint32_t factor_bits; /* of each of the two factors, which are the first inputs */
    uint32_t width;       /* of the result; all other inputs are added to the product */
} SumShape;

/* With room for a few sums of this shape. */
Aig sum_inputs(Arena *arena, SumShape shape, uint32_t addends);
/* Appends one way to compute the sum, and returns its bits, lowest first. */
Lit *random_sum(Arena *arena, Aig *aig, Random *random, SumShape shape);

#endif
