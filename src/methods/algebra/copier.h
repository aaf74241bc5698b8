/* Copies cones into a new AIG, without constant, repeated or twin gates. */
#ifndef METHODS_ALGEBRA_COPIER_H
#define METHODS_ALGEBRA_COPIER_H

#include "aig/aig.h"
#include "aig/strash.h"

typedef struct {
    Arena *arena;
    const Aig *source;
    Aig aig;
    uint32_t capacity; /* in nodes */
    Strash strash;
    Lit *copies; /* by source node, or LIT_NONE. Copying stops at what the caller has set. */
    /* By source node, or LIT_NONE: an equal literal to copy in its place. Each is followed once, so
     * one may well lie above its node. NULL for none. */
    const Lit *detours;
    bool *has_followed;
    U32Vec stack;
} Copier;

/* The new AIG has the same inputs, and room for at least `room` gates. */
Copier copier_new(Arena *arena, const Aig *source, const Lit *detours, size_t room);
Lit copier_copy(Copier *copier, Lit lit);
/* A gate of the new AIG. */
Lit copier_and(Copier *copier, Lit a, Lit b);
/* Frees all but the new AIG. */
Aig copier_finish(Copier *copier);

#endif
