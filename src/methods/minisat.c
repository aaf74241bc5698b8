/* MiniSat on the pairs that outlast the circuit solver's first budget. It propagates through whole
 * cones, and so settles some pairs in a few conflicts that take the circuit solver hundreds. On
 * most it is the slower, for the same reason. So it lives on a ration, up to the budgets at which
 * the circuit solver leaves off. */
#include "aig/cone.h"
#include "methods/method.h"
#include "solver/sat.h"

enum {
    RATION = 16, /* it gets one step in so many */
    FIRST_RATION = 30000,
    QUICK = 4, /* a try has this part of the conflicts, and a win is free up to this part of the
                  steps */
    LONGEST_TRY = 4,       /* times the budget's steps */
    STEPS_FOR_A_GATE = 12, /* of the cone */
    LARGEST_SURPLUS = 4    /* times the cone, in what it has loaded */
};

typedef struct {
    const Subject *subject;
    Sat *sat;
    Cone cone;
    uint64_t spent;
} Self;

static void *open_sat(Arena *arena, const Subject *subject)
{
    Self *self = ARENA_NEW(arena, Self, 1);
    *self = (Self){subject, sat_new(arena, subject->aig, subject->watch),
                   cone_new(arena, subject->aig)};
    return self;
}

static bool is_alone(const Subject *subject, Budget budget)
{
    return !settings_allow(subject->settings, METHOD_CIRCUIT_SOLVER) ||
           !method_circuit_solver.pairs.takes(subject, budget);
}

static bool takes(const Subject *subject, Budget budget)
{
    return budget.steps > 0 && (budget.conflicts > FIRST_CONFLICTS || is_alone(subject, budget));
}

static Answer decide_on_ration(Self *self, Pair pair, Budget budget, LitVec *cube)
{
    uint64_t due = FIRST_RATION + self->subject->steps / RATION, left = due - MIN(due, self->spent);
    if (left < budget.steps)
        return (Answer){VERDICT_UNKNOWN, 0, 0};
    Budget quick = {budget.conflicts / QUICK, MIN(left, LONGEST_TRY * budget.steps)};
    bool fits = cone_collect(&self->cone, &pair, 1,
                             (ConeLimits){.gates = MAX(quick.steps / STEPS_FOR_A_GATE, 1)});
    uint64_t gates = self->cone.gates.size;
    if (!fits)
        return (Answer){VERDICT_UNKNOWN, 0, gates / 8};
    if (sat_size(self->sat) > LARGEST_SURPLUS * gates)
        sat_forget(self->sat);
    return sat_pair(self->sat, pair, quick, cube);
}

static Answer decide(void *state, Pair pair, Budget budget, Findings *findings)
{
    Self *self = state;
    if (is_alone(self->subject, budget)) {
        sat_recycle(self->sat);
        return sat_pair(self->sat, pair, (Budget){budget.conflicts, NO_STEP_LIMIT},
                        &findings->cube);
    }
    Answer answer = decide_on_ration(self, pair, budget, &findings->cube);
    self->spent +=
        answer.steps -
        (answer.verdict == VERDICT_UNKNOWN ? 0 : MIN(answer.steps, budget.steps / QUICK));
    return answer;
}

static void forget(void *state)
{
    sat_forget(((Self *)state)->sat);
}

const Method method_minisat = {.pairs = {open_sat, takes, decide, forget}};
