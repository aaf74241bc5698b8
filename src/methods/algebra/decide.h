/* Decides one equation: prepares its AIG, and rewrites. */
#ifndef METHODS_ALGEBRA_DECIDE_H
#define METHODS_ALGEBRA_DECIDE_H

#include "methods/algebra/rewrite.h"
#include "methods/method.h"

/* Whether an attempt takes the gates as they are, or may go on to undo a mapping. */
typedef enum { DEPTH_AS_BUILT, DEPTH_UNMAPPING } Depth;

/* Each stage may stall for `patience` ticks, beyond what is in proportion to the equation. */
Outcome decide_equation(Arena *arena, const Equation *equation, Turn *turn, Meter *meter,
                        uint64_t patience, Depth depth);

#endif
