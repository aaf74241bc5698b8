/* What a method is asked, and what it answers. */
#ifndef SOLVER_ANSWER_H
#define SOLVER_ANSWER_H

#include "aig/lit.h"

typedef enum { VERDICT_UNKNOWN, VERDICT_EQUAL, VERDICT_DIFFERENT } Verdict;

/* A budget counts work, not seconds, so that runs repeat. */
typedef struct {
    uint32_t conflicts;
    uint64_t steps; /* from the first conflict on; with none, no solver is asked */
    uint32_t gates; /* that the circuit solver may meet; 0 for no limit */
} Budget;

enum {
    FIRST_CONFLICTS = 30,
    BUDGET_GROWTH = 6,
    OPS_FOR_A_STEP = 25, /* a step of a solver takes as long as this many operations on rows */
    POLL_STEPS = 1 << 15 /* between two looks at the clock */
};

#define NO_CONFLICT_LIMIT UINT32_MAX
#define NO_STEP_LIMIT (UINT64_MAX / 2)

typedef struct {
    Verdict verdict;
    uint32_t conflicts;
    uint64_t steps; /* the work done, in propagated literals */
} Answer;

static inline Budget budget_grown(Budget budget)
{
    return (Budget){(uint32_t)MIN((uint64_t)budget.conflicts * BUDGET_GROWTH, NO_CONFLICT_LIMIT),
                    MIN(budget.steps, NO_STEP_LIMIT / BUDGET_GROWTH) * BUDGET_GROWTH};
}

#endif
