/* The CNF of a comparison. This is the one part of a proof that its user has to trust, so it takes
 * the netlists gate by gate, and shares no code with the prover or with the AIG that a check joins.
 */
#ifndef CHECK_CNF_H
#define CHECK_CNF_H

#include "check/comparison.h"
#include "io/sink.h"
#include "proof/formula.h"

/* With `assumes`, a root other than a constraint fails only where all constraints hold. */
Formula cnf_encode(const Comparison *comparison, bool assumes, Arena *arena);
/* Three clauses for each gate, and one for the failures. Comments name the sources. */
void cnf_write(Sink *sink, const Formula *formula, const PortList *sources);

#endif
