/* Decides an equation by rewriting the difference of its words, from the bits down, into a
 * polynomial over the inputs. That form is canonical, so it is zero if and only if they are equal.
 */
#ifndef METHODS_ALGEBRA_REWRITE_H
#define METHODS_ALGEBRA_REWRITE_H

#include "methods/algebra/equation.h"
#include "methods/algebra/meter.h"
#include "solver/answer.h"

typedef struct {
    Verdict verdict;
    bool *pattern;       /* for different words: a value for each input node that shows it */
    uint8_t stuck_sides; /* without a verdict: those of which cells remain */
} Outcome;

/* Gives up when the meter runs out, or when the terms are out of proportion to its slack. With
 * `absorbs`, products lose the literals that their others imply. That cancels more in some circuits
 * and less in others. */
Outcome rewrite_equation(Arena *arena, const Equation *equation, Meter *meter, bool absorbs,
                         uint64_t seed);

#endif
