/* Writes a DRAT proof for a formula that the prover has found unsatisfiable. The prover's merges
 * are only hints here: each is derived again, in the order of the gates, by structure or by the
 * circuit solver, which reports its steps. So a proof rests on no method, and on no thread. */
#ifndef PROOF_CERTIFY_H
#define PROOF_CERTIFY_H

#include "io/sink.h"
#include "proof/formula.h"

/* `hints` gives each node an earlier literal that it equals, or its own. Each gets `effort`
 * conflicts in the first pass, and more in each further one. The formula's gates are rewired.
 * Returns false if the sink's watch stops it, and fails if a hint is wrong. */
bool proof_certify(Formula *formula, const Lit *hints, uint32_t effort, Sink *sink);

#endif
