/* What the stages of a proof share: the circuit, its candidates and the merges made so far. Gates
 * are rewired in place and keep their functions, so whatever is known of a node stays true. */
#ifndef SWEEP_PROVER_H
#define SWEEP_PROVER_H

#include "aig/simplify.h"
#include "sim/simulator.h"
#include "sweep/audit.h"
#include "sweep/batch.h"
#include "sweep/goals.h"

typedef struct {
    Arena *arena;
    Watch *watch;
    const Settings *settings;
    Tally *tally;
    double start;
    Pool *pool;
    Aig *aig;
    Lit *proxy;      /* by node: the earlier literal that it was merged into, or its own */
    bool *phases;    /* by node: its value when all inputs are 0 */
    bool *novel;     /* by node: known to differ from every earlier node */
    Height *heights; /* by node, as of its last visit; NULL before the first pass */
    Classes classes;
    Simulator simulator;
    Cubes cubes; /* counter-examples that wait to be simulated */
    Batch batch;
    uint64_t wasted_steps, next_exhaustion; /* in undecided queries; when to think of exhaustion */
    uint64_t extra_ops, extra_rounds;       /* of simulation that they have paid for */
    uint64_t idle_rounds;                   /* the last of those, that have split nothing */
    uint64_t *first_words;                  /* for the invariants */
    Auditor *auditor;                       /* NULL unless the settings ask for one */
    Goals *goals;                           /* NULL in a reduction */
    /* The work beside the batch's, and the limit on all of it. */
    uint64_t simulated_ops, exhausted_ops, turn_steps, most_steps;
} Prover;

/* Takes over `proxy` and `labels`. The labels are those of classes_init(). */
void prover_init(Prover *prover, Aig *aig, Lit *proxy, uint32_t *labels);
void prover_close_tally(const Prover *prover, uint32_t undecided);
uint32_t prover_count_candidates(const Prover *prover);
/* The earliest candidates, each with its leader, in a new array. */
PairVec prover_candidates(const Prover *prover, uint32_t most);

/* The one place where gates are merged: the later literal of a proven pair gives way. */
void prover_merge(Prover *prover, Pair pair, MethodId method);
/* Points each merged node straight at the literal that stands for it now. */
void prover_flatten_proxy(Prover *prover);
/* Counts an answer, and keeps its counter-example or makes its merge. */
void prover_accept(Prover *prover, const Query *query);
/* Simulates one round of random patterns, and returns how many pairs that split. */
uint32_t prover_simulate_random(Prover *prover, Fill fill);
/* The same for simulator_neighbours(). */
uint32_t prover_simulate_neighbours(Prover *prover, const LitVec *cube, uint32_t *next_flip);
/* Simulates all waiting counter-examples, and returns how many pairs that split. */
uint32_t prover_simulate_cubes(Prover *prover);
/* About how many operations on rows the next round of simulation takes. */
uint64_t prover_round_cost(const Prover *prover);

/* All the work so far. */
static inline uint64_t prover_steps(const Prover *prover)
{
    return prover->batch.steps + (prover->simulated_ops + prover->exhausted_ops) / OPS_FOR_A_STEP +
           prover->turn_steps;
}

static inline bool prover_must_stop(const Prover *prover)
{
    return (prover->goals && goals_are_settled(prover->goals)) || watch_stopped(prover->watch) ||
           (prover->most_steps > 0 && prover_steps(prover) > prover->most_steps);
}

static inline Lit prover_resolve(const Prover *prover, Lit lit)
{
    return proxy_resolve(prover->proxy, lit);
}

static inline Pair prover_resolve_pair(const Prover *prover, Pair pair)
{
    return (Pair){prover_resolve(prover, pair.a), prover_resolve(prover, pair.b)};
}

static inline void prover_rewire(const Prover *prover, Gate *gate)
{
    *gate = gate_sorted(prover_resolve(prover, gate->a), prover_resolve(prover, gate->b));
}

/* Whether the gate has yet to be compared with its leader. */
static inline bool prover_is_candidate(const Prover *prover, Node node)
{
    return classes_is_follower(&prover->classes, node) && !prover->novel[node];
}

/* Two members of a class, signed so that they look equal. */
static inline Pair prover_pair(const Prover *prover, Node later, Node earlier)
{
    return (Pair){lit_of(later) | prover->phases[later], lit_of(earlier) | prover->phases[earlier]};
}

#endif
