/* Copies cones into a new AIG, without constant, repeated or twin gates. */
#ifndef METHODS_ALGEBRA_COPIER_H
#define METHODS_ALGEBRA_COPIER_H

#include "aig/aig.h"
#include "aig/strash.h"

typedef struct {
    Arena *arena;
    const Aig *source;
    Aig aig;
    Strash strash;
    Lit *copies; /* by source node, or LIT_NONE. Copying stops at what the caller has set. */
    /* By source node, or LIT_NONE: an equal literal to copy in its place. Each is followed once, so
     * one may well lie above its node. NULL for none. */
    const Lit *detours;
    bool *has_followed;
    U32Vec stack;
} Copier;

/* `most_gates` counts those that the caller appends later too. */
Copier copier_new(Arena *arena, const Aig *source, uint32_t inputs, size_t most_gates);
/* With the source's own inputs. */
Copier copier_on_inputs(Arena *arena, const Aig *source, const Lit *detours, size_t most_gates);
Lit copier_copy(Copier *copier, Lit lit);
/* Frees all but the new AIG. */
Aig copier_finish(Copier *copier);

#endif
