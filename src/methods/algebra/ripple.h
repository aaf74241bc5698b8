/* Replaces an equation's adders by ripple adders. Any faster adder has exponentially many terms on
 * the way to a polynomial that is linear. Simulation proposes each replacement, and a check on
 * the adder alone proves it. */
#ifndef METHODS_ALGEBRA_RIPPLE_H
#define METHODS_ALGEBRA_RIPPLE_H

#include "methods/algebra/equation.h"
#include "methods/algebra/part.h"

/* The adder that gives each word its bits, of any architecture. */
void ripple_final_adders(Arena *arena, Equation *equation, Turn *turn, Meter *meter);
/* The adders further down, if they have a gate for each carry. */
void ripple_inner_adders(Arena *arena, Equation *equation, Turn *turn, Meter *meter);

#endif
