/* What lets others check a verdict: the comparison as CNF, and a proof that it is unsatisfiable. */
#ifndef CHECK_EVIDENCE_H
#define CHECK_EVIDENCE_H

#include "check/comparison.h"
#include "check/wishes.h"
#include "io/sink.h"
#include "sweep/engine.h"

/* Writes the CNF if that is wished for. If a proof is, and the designs are equivalent, returns it
 * complete but not committed; else NULL. */
Sink *evidence_gather(Engine engine, const Comparison *comparison, const Wishes *wishes);

#endif
