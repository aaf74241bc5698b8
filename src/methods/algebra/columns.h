/* Finds the columns of an adder from its carry out alone. They come to light from the top: the
 * carry equals the top addends wherever they agree, and once they are made to differ, it is the
 * carry into their column. */
#ifndef METHODS_ALGEBRA_COLUMNS_H
#define METHODS_ALGEBRA_COLUMNS_H

#include "aig/aig.h"
#include "methods/algebra/meter.h"

enum { MOST_COLUMNS = 256 };

typedef struct {
    Pair addends;
    Lit carry; /* into it, or LIT_NONE if that is no node */
} AdderColumn;

typedef VEC(AdderColumn) Columns; /* highest first */

/* A guess, by simulation. */
Columns columns_below(Arena *arena, const Aig *aig, Node carry, Meter *meter, uint64_t seed);

#endif
