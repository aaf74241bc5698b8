/* Pairs that take a solver real work. */
#ifndef TESTS_ARITHMETIC_H
#define TESTS_ARITHMETIC_H

#include "support/support.h"

/* The outputs are the bits of a·b, and then those of b·a. */
Circuit commuted_products(Arena *arena, uint32_t width);
/* Bit `bit` of both products. */
Pair product_pair(const Circuit *products, uint32_t bit);

#endif
