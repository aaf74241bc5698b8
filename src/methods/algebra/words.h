/* Finds pairs of words that look equal and are not yet known to be. It needs no names, and no
 * order of the targets. A wrong guess costs time and never soundness: any literals with distinct
 * powers of two for weights make a word. */
#ifndef METHODS_ALGEBRA_WORDS_H
#define METHODS_ALGEBRA_WORDS_H

#include "methods/algebra/levers.h"

typedef VEC(PairVec) Words; /* each with its lowest bit first */

typedef struct WordFinder WordFinder;

/* For an AIG without twins. The finder remembers what it has learnt about the structure. */
WordFinder *word_finder_new(Arena *arena, const Aig *aig, PairVec targets, Meter *meter,
                            uint64_t seed);
/* The words in the cones of the open pairs, the widest first. `leaders` are the sweep's. The search
 * may stall for `patience` ticks, and a little more. */
Words words_find(WordFinder *finder, Arena *arena, const Lit *proxy, const Node *leaders,
                 PairVec open, uint64_t patience);
/* The word, and below it whatever further bits can be found. */
PairVec word_extend(WordFinder *finder, Arena *arena, PairVec word);

#endif
