/* A mapping repeats logic in other forms, so that terms which should cancel never meet. */
#ifndef METHODS_ALGEBRA_REPEATS_H
#define METHODS_ALGEBRA_REPEATS_H

#include "methods/algebra/equation.h"
#include "methods/algebra/meter.h"
#include "methods/method.h"

/* Within each of these sides, merges the gates that a small window proves equal. */
void repeats_merge(Arena *arena, Equation *equation, uint8_t sides, const Turn *turn, Meter *meter);

#endif
