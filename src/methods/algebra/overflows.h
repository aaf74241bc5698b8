/* Finds the carries that a design drops because they are never 1, as that out of the top bit of a
 * product which is then widened. The polynomial is only linear if their terms vanish. */
#ifndef METHODS_ALGEBRA_OVERFLOWS_H
#define METHODS_ALGEBRA_OVERFLOWS_H

#include "methods/algebra/equation.h"
#include "methods/algebra/part.h"

/* Lists those that it proves among the equation's exclusions. */
void overflows_rule_out(Arena *arena, Equation *equation, Turn *turn, Meter *meter);

#endif
