/* What a judge is asked, and what it answers. */
#ifndef PROVE_VERDICT_H
#define PROVE_VERDICT_H

#include "aig/lit.h"

typedef enum { VERDICT_UNKNOWN, VERDICT_EQUAL, VERDICT_DIFFERENT } Verdict;

typedef enum { JUDGE_STRUCTURE, JUDGE_EXHAUSTION, JUDGE_CIRCUIT, JUDGE_MINISAT, JUDGES } Judge;

/* A budget counts conflicts, not seconds, so that runs repeat. */
#define BUDGET_UNLIMITED UINT32_MAX

typedef struct {
    Verdict verdict;
    uint32_t conflicts;
    uint64_t steps; /* the work done, in propagated literals */
} Answer;

#endif
