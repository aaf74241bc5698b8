/* What each query of a pass may cost. Above a missed merge most pairs are hard, until that merge
 * is made; so budgets go to the first undecided gate on a path, and shrink above it. */
#ifndef SWEEP_BUDGETS_H
#define SWEEP_BUDGETS_H

#include "sweep/batch.h"

#define ENDLESS_PATIENCE UINT8_MAX

typedef struct {
    Budget budget;           /* for a first try; with no conflicts, structure alone merges */
    uint32_t most_conflicts; /* for any try */
    uint8_t patience;        /* a gate with this many setbacks is not compared with its leader */
    bool is_endless;         /* passes follow until all is decided */
    /* The first circuit of a check ends here. Pairs within it are seldom needed, since its gates
     * have partners in the second, so they get a mere glance unless they have been paying. */
    Node glance_below;
} Plan;

typedef struct {
    Plan plan;
    uint8_t *setbacks;    /* by node: the most undecided gates in a row on a path up to it */
    int64_t credit;       /* steps that may go into retries; the other queries earn it */
    int64_t inner_credit; /* the same for failures within the first circuit */
    uint64_t failures, steps_failing; /* of first tries */
} Budgets;

Budgets budgets_new(Arena *arena, Plan plan, uint32_t nodes);
Budget budgets_for_leader(const Budgets *budgets, Node node);
Budget budgets_for_rival(const Budgets *budgets, Node node);
bool budgets_allow_rival(const Budgets *budgets, Node node);
/* Counts any answer. */
void budgets_charge(Budgets *budgets, const Query *query);
/* Counts a failure against a leader, and says whether to retry at once with a larger budget. */
bool budgets_grant_retry(Budgets *budgets, const Query *query);

static inline uint64_t budgets_steps_for_a_failure(const Budgets *budgets)
{
    return budgets->steps_failing / MAX(budgets->failures, 1);
}

#endif
