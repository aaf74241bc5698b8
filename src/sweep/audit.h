/* A second opinion on each merge. A disagreement fails the call. */
#ifndef SWEEP_AUDIT_H
#define SWEEP_AUDIT_H

#include "solver/sat.h"

typedef struct Auditor Auditor;

Auditor *auditor_new(Arena *arena, const Aig *aig, Watch *watch);
/* Has MiniSat prove the pair. Returns false if it could not, within the conflicts. */
bool audit_by_minisat(Auditor *auditor, Pair pair, uint32_t conflicts);
/* For pairs that MiniSat would stall on, and that have few inputs between them: tries all patterns
 * in a plain loop that shares no code with the kernels. Returns false if it was stopped. */
bool audit_by_simulation(Auditor *auditor, const Pair *pairs, uint32_t count);

#endif
