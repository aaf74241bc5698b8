/* The lines of a DRAT proof, as text. Each added clause must follow by unit propagation. */
#ifndef PROOF_DRAT_H
#define PROOF_DRAT_H

#include "aig/aig.h"
#include "io/sink.h"

typedef enum { STEP_ADD, STEP_DELETE } ProofStep;

/* Leaves out constants, repeats and tautologies, which checkers treat in different ways. A unit is
 * never deleted. */
void drat_clause(Sink *sink, ProofStep step, const Lit *lits, uint32_t size);
/* The three clauses of out = a · b. */
void drat_delete_gate(Sink *sink, Node out, Gate gate);
/* The two of a = b. */
void drat_equivalence(Sink *sink, ProofStep step, Lit a, Lit b);

#endif
