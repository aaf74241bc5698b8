/* Picks the pairs of gates that may be bits of words, and that the sweep will not merge with ease.
 */
#ifndef METHODS_ALGEBRA_SUSPECTS_H
#define METHODS_ALGEBRA_SUSPECTS_H

#include "methods/algebra/likeness.h"

enum { TICKS_FOR_A_BIT = 70000 }; /* to find the bit below it */

/* The hard pairs that look alike. First come those that owe this to no pairs just below them. The
 * others count only if they may be bits of a sum, in case the pairs below make no word. */
PairVec suspects_find(const Likeness *likeness, Arena *arena, const Lit *proxy, const Node *leaders,
                      PairVec open, uint64_t patience);

#endif
