/* What each query of a pass may cost. Above a missed merge most pairs are hard, until that merge
 * is made; so budgets go to the first undecided gate on a path, and shrink above it. Each kind of
 * spending has a credit, in steps, which its successes earn and its failures use up. */
#ifndef SWEEP_BUDGETS_H
#define SWEEP_BUDGETS_H

#include "sweep/batch.h"

#define ENDLESS_PATIENCE UINT8_MAX

typedef struct {
    Budget budget;           /* for a first try; with no conflicts, structure alone merges */
    uint32_t most_conflicts; /* for any try */
    /* A gate with this many setbacks is not compared with its leader. Where it is endless, first
     * tries need no credit. */
    uint8_t patience;
    bool is_endless; /* passes follow until all is decided */
    /* The first circuit of a check ends here. Pairs within it are seldom needed, since its gates
     * have partners in the second, so they get a mere glance unless they have been paying. */
    Node glance_below;
} Plan;

/* First tries of one kind tend to fail together, by the thousand. Once a kind has no credit, most
 * of its tries are left to the windows, until the next pass. */
typedef enum { TRY_PLAIN, TRY_ABOVE_SETBACK, TRY_CONSTANT, TRY_GLANCE, TRY_KINDS } TryKind;

typedef struct {
    Plan plan;
    const Node *leaders;
    uint8_t *setbacks; /* by node: the most undecided gates in a row on a path up to it */
    int64_t try_credits[TRY_KINDS];
    int64_t retry_credit; /* which all other queries earn */
    int64_t inner_credit; /* for more than a glance */
    /* Pairs that fail together often stand on one another, like the bits of a sum. So they are
     * retried one at a time, and more only as long as that succeeds. */
    uint32_t retries_at_once;
    uint64_t failures, steps_failing; /* of first tries */
    uint64_t steps_retrying;
} Budgets;

Budgets budgets_new(Arena *arena, Plan plan, const Node *leaders, uint32_t nodes);
Budget budgets_for_leader(const Budgets *budgets, Node node);
Budget budgets_for_rival(const Budgets *budgets, Node node);
bool budgets_allow_rival(const Budgets *budgets, Node node);
/* Counts any answer, before its merge is made. */
void budgets_charge(Budgets *budgets, const Query *query);
/* Counts a failure against a leader, and says whether it deserves a retry with a larger budget. */
bool budgets_note_failure(Budgets *budgets, const Query *query);
bool budgets_afford_retry(const Budgets *budgets, const Query *query);

static inline bool budgets_is_retry(const Budgets *budgets, const Query *query)
{
    return query->budget.conflicts > budgets->plan.budget.conflicts;
}

static inline uint64_t budgets_steps_for_a_failure(const Budgets *budgets)
{
    return budgets->steps_failing / MAX(budgets->failures, 1);
}

#endif
