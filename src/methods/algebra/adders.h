/* Undoes a mapping to library cells. That keeps a gate for nearly every carry of a tree, but
 * regroups the XORs, so that many a sum has none. */
#ifndef METHODS_ALGEBRA_ADDERS_H
#define METHODS_ALGEBRA_ADDERS_H

#include "methods/algebra/equation.h"
#include "methods/algebra/meter.h"

/* Builds a full adder for each majority that only one of these sides has, and has the gates above
 * read its sum. */
void adders_restore(Arena *arena, Equation *equation, uint8_t sides, Meter *meter);

#endif
