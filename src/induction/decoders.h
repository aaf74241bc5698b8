/* Synthesis re-encodes state machines, mostly to one latch for each state. Such a latch equals no
 * node of the other design unless that happens to decode the state, so this adds the decoders. */
#ifndef INDUCTION_DECODERS_H
#define INDUCTION_DECODERS_H

#include "induction/machine.h"

/* The origins of latches that may together hold a state. It is only a hint. */
typedef struct {
    const uint32_t *origins;
    uint32_t width;
    U32Vec flags; /* the origins of latches that say that it holds no state */
} Word;
typedef VEC(Word) WordVec;

/* The machine with a gate for each value of each narrow word that has flags, or a latch among
 * `strays`, which are origins too. Its own nodes keep their numbers. */
Machine decoders_added(const Machine *machine, const WordVec *words, const U32Vec *strays,
                       Arena *arena);

#endif
