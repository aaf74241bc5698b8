/* Simulates the netlists themselves on the prover's patterns, in three-valued logic, so that a
 * reported difference rests on nothing that the prover did. */
#ifndef CHECK_REPLAY_H
#define CHECK_REPLAY_H

#include "check/comparison.h"

/* A node under 64 patterns: where it is known to be 1, and where 0. */
typedef struct {
    uint64_t one, zero;
} Trits;

/* Fills in the gates that roots reach, from the sources. */
void replay_evaluate(Netlist *net, Arena *scratch, Trits *nodes);
/* The patterns under which the root fails. For a miter, the second design's nodes are NULL. */
uint64_t replay_failures(Trits *const nodes[2], const Root *root);

/* Each pattern has a value for each input node of the joint AIG. Adds to the report the roots that
 * differ under it and under no earlier one, and fails if it shows no difference at all. With
 * `is_assuming`, it must satisfy the constraints. */
void replay_patterns(const Comparison *comparison, const bool *const *patterns, uint32_t count,
                     bool is_assuming, Report *report, Arena *arena);

static inline Trits trits_of(const Trits *nodes, Lit lit)
{
    Trits trits = nodes[lit_node(lit)];
    return lit_sign(lit) ? (Trits){trits.zero, trits.one} : trits;
}

/* '0', '1' or 'x'. */
static inline char trits_digit(Trits trits, uint32_t column)
{
    return "x10"[(trits.one >> column & 1) + 2 * (trits.zero >> column & 1)];
}

#endif
