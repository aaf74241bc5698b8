#include "prove/sweep.h"

#include "aig/strash.h"

#include <stdio.h>
#include <stdlib.h>
#define TUNE(n, d)                                 \
    ({                                             \
        static long v = -1;                        \
        if (v < 0)                                 \
            v = getenv(n) ? atol(getenv(n)) : (d); \
        v;                                         \
    })

enum {
    RIVAL_SEARCH = 1 << 15, /* undecided gates that are searched for rivals */
    POLL_NODES = 1 << 14
};

/* A gate that its budget could not tell from this leader. */
typedef struct {
    Node node, leader;
} Doubt;

typedef struct {
    Prover *prover;
    Arena *arena;
    uint32_t budget;
    Strash strash;
    Node cursor;
    uint8_t *holds;    /* by node: how many things it waits for; its fanouts wait with it */
    U32Vec waiting;    /* gates before the cursor that have not been visited, ascending */
    U32Vec disproved;  /* gates to compare again once their counter-examples are simulated */
    uint32_t released; /* how many of those no longer hold up their fanouts */
    VEC(Doubt) doubts;
    PairVec appeals; /* undecided gates against each other, for the next batch */
    uint64_t steps_refuting, steps_solving; /* since the last simulation */
    uint64_t batches, rounds;
} Sweep;

static void ask(Sweep *sweep, Pair pair)
{
    sweep->holds[lit_node(pair.a)]++;
    jury_ask(&sweep->prover->jury, pair, sweep->budget);
}

static void ask_about_leader(Sweep *sweep, Node node)
{
    const Prover *prover = sweep->prover;
    if (sweep->budget > 0 && prover_is_candidate(prover, node))
        ask(sweep, prover_pair(prover, node, prover->classes.leader[node]));
}

/* Returns false if the gate has to wait for an answer about its fanins or its leader. */
static inline bool visit(Sweep *sweep, Node node)
{
    Prover *prover = sweep->prover;
    const Node *leaders = prover->classes.leader;
    Gate *gate = &prover->aig->gates[node];
    Node leader = leaders[node];
    if (sweep->holds[lit_node(gate->a)] | sweep->holds[lit_node(gate->b)] ||
        (leader < node && sweep->holds[leader]))
        return false;
    *gate = gate_sorted(prover_resolve(prover, gate->a), prover_resolve(prover, gate->b));
    if (leader == NO_CLASS)
        return true;

    Lit same = gate_trivial(*gate);
    if (same == LIT_NONE)
        same = prover_resolve(prover, lit_of(strash_intern(&sweep->strash, node)));
    if (lit_node(same) < node && leaders[lit_node(same)] == leader)
        prover_merge(prover, (Pair){lit_of(node), same}, JUDGE_STRUCTURE);
    else
        ask_about_leader(sweep, node);
    return true;
}

/* Visits what no longer waits, and then new gates until there is a batch of queries. */
static void advance(Sweep *sweep)
{
    Prover *prover = sweep->prover;
    U32Vec *waiting = &sweep->waiting;
    uint32_t left = 0;
    for (uint32_t i = 0; i < waiting->size; i++) {
        Node node = waiting->at[i];
        if (visit(sweep, node))
            sweep->holds[node]--;
        else
            waiting->at[left++] = node;
    }
    waiting->size = left;
    Node end = MIN(prover->aig->size, sweep->cursor + POLL_NODES);
    uint32_t batch = TUNE("BATCH", 32), window = TUNE("WIN", 256);
    for (; sweep->cursor < end && prover->jury.queries.size < batch && waiting->size < window;
         sweep->cursor++) {
        if (!visit(sweep, sweep->cursor)) {
            sweep->holds[sweep->cursor]++;
            VEC_PUSH(sweep->arena, waiting, sweep->cursor);
        }
    }
}

/* Two gates that are both hard to compare with their leader are often easy to compare. */
static void doubt(Sweep *sweep, Doubt doubt)
{
    const Prover *prover = sweep->prover;
    uint32_t rivals = 0, size = sweep->doubts.size;
    for (uint32_t i = size; i-- > 0 && size - i < RIVAL_SEARCH && rivals < TUNE("RIV", 2);) {
        Doubt other = sweep->doubts.at[i];
        if (other.leader != doubt.leader || other.node > doubt.node ||
            prover->classes.leader[other.node] != doubt.leader)
            continue;
        VEC_PUSH(sweep->arena, &sweep->appeals, prover_pair(prover, doubt.node, other.node));
        rivals++;
    }
    VEC_PUSH(sweep->arena, &sweep->doubts, doubt);
}

static void hear_jury(Sweep *sweep)
{
    Prover *prover = sweep->prover;
    Jury *jury = &prover->jury;
    jury_decide(jury);
    sweep->batches++;
    for (uint32_t i = 0; i < jury->queries.size; i++) {
        const Query *query = &jury->queries.at[i];
        Node node = lit_node(query->pair.a), other = lit_node(query->pair.b);
        Verdict verdict = query->answer.verdict;
        bool was_leader = prover->classes.leader[node] == other;
        prover_accept(prover, query);
        if (TUNE("V", 0) > 2)
            fprintf(stderr, "q %u %u v%d c%u s%lu cube %u\n", node, other, verdict,
                    query->answer.conflicts, query->answer.steps, query->cube.size);
        sweep->steps_solving += query->answer.steps;
        if (verdict == VERDICT_DIFFERENT)
            sweep->steps_refuting += query->answer.steps;
        if (was_leader && verdict == VERDICT_DIFFERENT)
            VEC_PUSH(sweep->arena, &sweep->disproved, node);
        else
            sweep->holds[node]--;
        if (was_leader && verdict == VERDICT_UNKNOWN)
            doubt(sweep, (Doubt){node, other});
    }
    jury->queries.size = 0;
    while (sweep->appeals.size > 0)
        ask(sweep, VEC_POP(&sweep->appeals));
}

static void release_disproved(Sweep *sweep)
{
    for (; sweep->released < sweep->disproved.size; sweep->released++)
        sweep->holds[sweep->disproved.at[sweep->released]]--;
}

/* Simulates the counter-examples, and takes up again each gate that has a new leader. */
static void refine(Sweep *sweep)
{
    Prover *prover = sweep->prover;
    uint32_t cubes = prover->cubes.list.size;
    uint32_t split = prover_simulate_cubes(prover);
    if (TUNE("V", 0) > 1)
        fprintf(stderr, "at %u cubes %u steps %lu split %u pairs %u ops %u\n", sweep->cursor, cubes,
                sweep->steps_refuting, split, prover->classes.pairs,
                prover->simulator.program.op_count);
    sweep->rounds++;
    sweep->steps_refuting = sweep->steps_solving = 0;
    release_disproved(sweep);
    for (uint32_t i = 0; i < sweep->disproved.size; i++)
        ask_about_leader(sweep, sweep->disproved.at[i]);
    sweep->disproved.size = sweep->released = 0;
    uint32_t left = 0;
    for (uint32_t i = 0; i < sweep->doubts.size; i++) {
        Doubt doubt = sweep->doubts.at[i];
        if (prover->classes.leader[doubt.node] == doubt.leader)
            sweep->doubts.at[left++] = doubt;
        else
            ask_about_leader(sweep, doubt.node);
    }
    sweep->doubts.size = left;
}

/* Returns false when the pass is over. */
static bool step(Sweep *sweep)
{
    Prover *prover = sweep->prover;
    advance(sweep);
    uint64_t round_cost = prover_round_cost(prover);
    if (prover->jury.queries.size > 0) {
        hear_jury(sweep);
        if (sweep->steps_refuting * TUNE("SR", 20) > round_cost && prover->jury.queries.size == 0)
            refine(sweep);
        return true;
    }
    bool has_gates = sweep->waiting.size > 0 || sweep->cursor < prover->aig->size;
    if (prover->cubes.list.size == 0 && sweep->disproved.size == 0)
        return has_gates;
    if (!has_gates ||
        (sweep->waiting.size > 0 && sweep->steps_solving * TUNE("SS", 20) > round_cost))
        refine(sweep);
    else
        release_disproved(sweep);
    return true;
}

void sweep_pass(Prover *prover, uint32_t budget)
{
    const Aig *aig = prover->aig;
    double start = clock_seconds() - prover->tally->simulating;
    Arena *arena = arena_child(prover->arena);
    Sweep sweep = {prover, arena, budget, .cursor = aig->first_gate};
    sweep.holds = ARENA_NEW(arena, uint8_t, aig->size);
    strash_init(&sweep.strash, arena, aig->gates, aig->size, prover->classes.pairs / 4);
    watch_phase(prover->watch, "proving");
    while (!prover_must_stop(prover) && step(&sweep)) {
        prover->watch->progress.fraction = (double)sweep.cursor / aig->size;
        watch_poll(prover->watch);
    }
    prover->jury.queries.size = 0;
    prover->tally->solving += clock_seconds() - prover->tally->simulating - start;
    if (TUNE("V", 0))
        fprintf(stderr,
                "%.4f pass %u: batches %lu rounds %lu doubts %u pairs %u eq %lu/%lu/%lu/%lu ne "
                "%lu/%lu/%lu confl %lu steps %lu sim %.4f\n",
                clock_seconds() - prover->watch->start, budget, sweep.batches, sweep.rounds,
                sweep.doubts.size, prover->classes.pairs, prover->tally->equal[0],
                prover->tally->equal[1], prover->tally->equal[2], prover->tally->equal[3],
                prover->tally->apart[1], prover->tally->apart[2], prover->tally->apart[3],
                prover->tally->conflicts, prover->jury.steps, prover->tally->simulating);
    arena_free(arena);
}
