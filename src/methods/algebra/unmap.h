/* Undoes a mapping to look-up tables, which hide the adders of a tree. */
#ifndef METHODS_ALGEBRA_UNMAP_H
#define METHODS_ALGEBRA_UNMAP_H

#include "methods/algebra/equation.h"
#include "methods/algebra/meter.h"
#include "methods/method.h"

/* The sides that have too few XORs to be made of plain adders. */
uint8_t sides_that_look_mapped(const Equation *equation);
/* Builds the gates that only one of these sides has anew, out of adders. */
void unmap(Arena *arena, Equation *equation, uint8_t sides, const Turn *turn, Meter *meter);

#endif
