/* Builds a look-up table out of half and full adders.
 *
 * A table that holds the sum of five bits does not show which three were added first. The table
 * that holds their carry does. So each carry that is certain is noted, by its signature, as
 * evidence for the next round. */
#ifndef METHODS_ALGEBRA_DECOMPOSE_H
#define METHODS_ALGEBRA_DECOMPOSE_H

#include "methods/algebra/copier.h"
#include "methods/algebra/luts.h"
#include "methods/algebra/signatures.h"

typedef struct {
    Copier *copier;
    Meter *meter;
    const Signatures *signatures; /* of the copier's source */
    Signatures *evidence;         /* indexed */
    Arena *arena;
    VEC(Signature) carries;
} Decomposer;

/* Returns the table's function as a literal of the copier's AIG. */
Lit decompose(Decomposer *decomposer, const Lut *lut);

#endif
