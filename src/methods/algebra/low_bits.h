/* Gives the high part of a sum its low bits back, as fixed-point arithmetic drops them. Without
 * them, the terms of their carries have nothing to cancel against. This needs no proof: words that
 * are equal with any further bits are equal without them. */
#ifndef METHODS_ALGEBRA_LOW_BITS_H
#define METHODS_ALGEBRA_LOW_BITS_H

#include "methods/algebra/equation.h"
#include "methods/algebra/meter.h"

/* Makes a wider equation that ends in the same bits, or returns false. */
bool low_bits_restore(Arena *arena, const Equation *equation, Equation *wider, Meter *meter,
                      uint64_t seed);

#endif
