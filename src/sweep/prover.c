#include "sweep/prover.h"

void prover_init(Prover *prover, Aig *aig, Lit *proxy, uint32_t *labels)
{
    Arena *arena = prover->arena;
    const Settings *settings = prover->settings;
    uint32_t threads = settings->threads ? (uint32_t)settings->threads : pool_available_threads();
    *prover->tally = (Tally){.threads = threads};
    prover->start = clock_seconds();
    watch_limit(prover->watch, 1e-6 * (double)settings->microseconds);
    prover->pool = pool_new(arena, prover->watch, threads);
    prover->aig = aig;
    prover->proxy = proxy;
    prover->phases = ARENA_NEW(arena, bool, aig->size);
    aig_simulate_one(aig, prover->phases);
    prover->novel = ARENA_NEW(arena, bool, aig->size);
    for (Node input = 1; input < aig->first_gate; input++)
        prover->novel[input] = true;
    classes_init(&prover->classes, arena, aig->size, labels, prover->phases);
    simulator_init(&prover->simulator, arena, prover->pool, aig, &prover->classes, settings->seed);
    batch_init(&prover->batch, arena, prover->pool, aig, proxy, prover->watch,
               settings->minisat_only);
    if (settings->audit)
        prover->auditor = sat_new(arena, aig, prover->watch);
}

void prover_close_tally(const Prover *prover, uint32_t undecided)
{
    Tally *tally = prover->tally;
    tally->undecided = undecided;
    tally->solving = clock_seconds() - prover->start - tally->simulating - tally->exhausting;
}

PairVec prover_candidates(const Prover *prover)
{
    PairVec pairs = {0};
    const Classes *classes = &prover->classes;
    for (uint32_t i = 0; i < classes->count; i++) {
        Node node = lit_node(classes->members[i]);
        if (prover_is_candidate(prover, node))
            VEC_PUSH(prover->arena, &pairs, prover_pair(prover, node, classes->leader[node]));
    }
    return pairs;
}

/* False if the audit was cut short. */
static bool audit(Prover *prover, Pair pair)
{
    Answer answer = sat_pair(prover->auditor, pair, NO_CONFLICT_LIMIT, &prover->audit_cube);
    if (answer.verdict == VERDICT_DIFFERENT)
        trap_fail(prover->arena->trap, FRAIG_AUDIT_FAILED,
                  "the audit refutes a merge: MiniSat finds that internal nodes %u and %u differ",
                  lit_node(pair.a), lit_node(pair.b));
    prover->tally->audited += answer.verdict == VERDICT_EQUAL;
    return answer.verdict == VERDICT_EQUAL;
}

void prover_merge(Prover *prover, Pair pair, MethodId method)
{
    Lit a = prover_resolve(prover, pair.a), b = prover_resolve(prover, pair.b);
    Lit later = MAX(a, b), earlier = MIN(a, b);
    if (a == b || (prover->auditor && method != METHOD_MINISAT && !audit(prover, pair)))
        return;
    assert(aig_is_gate(prover->aig, lit_node(later)) && a != lit_not(b));
    prover->proxy[lit_node(later)] = earlier ^ lit_sign(later);
    classes_retire(&prover->classes, lit_node(later));
    prover->tally->equal[method]++;
    prover->watch->progress.merges++;
}

void prover_accept(Prover *prover, const Query *query)
{
    prover->tally->conflicts += query->answer.conflicts;
    if (query->answer.verdict == VERDICT_EQUAL) {
        prover_merge(prover, query->pair, query->method);
    } else if (query->answer.verdict == VERDICT_DIFFERENT) {
        prover->tally->apart[query->method]++;
        cubes_add(&prover->cubes, prover->arena, batch_cube(&prover->batch, query).at,
                  query->cube.size);
    } else {
        prover->wasted_steps += query->answer.steps;
    }
}

/* A target that has just left its class differs under some pattern of the last round. */
static void watch_targets(Prover *prover)
{
    const Node *leader = prover->classes.leader;
    for (uint32_t i = 0; i < prover->target_count && !prover->difference; i++) {
        Pair pair = prover_resolve_pair(prover, prover->targets[i]);
        if (leader[lit_node(pair.a)] == leader[lit_node(pair.b)])
            continue;
        bool *pattern = ARENA_NEW(prover->arena, bool, prover->aig->first_gate);
        if (simulator_witness(&prover->simulator, pair, pattern))
            prover->difference = pattern;
    }
}

static uint32_t close_round(Prover *prover, uint32_t pairs_before, double start)
{
    watch_targets(prover);
    watch_poll(prover->watch);
    uint32_t split = pairs_before - prover->classes.pairs;
    prover->tally->split += split;
    prover->tally->patterns += (uint64_t)prover->simulator.blocks * ROW_BITS;
    prover->tally->simulating += clock_seconds() - start;
    return split;
}

uint32_t prover_simulate_random(Prover *prover, Fill fill)
{
    uint32_t pairs = prover->classes.pairs;
    double start = clock_seconds();
    simulator_random(&prover->simulator, fill);
    return close_round(prover, pairs, start);
}

uint32_t prover_simulate_neighbours(Prover *prover, const LitVec *cube, uint32_t *next_flip)
{
    uint32_t pairs = prover->classes.pairs;
    double start = clock_seconds();
    simulator_neighbours(&prover->simulator, cube, next_flip);
    return close_round(prover, pairs, start);
}

uint32_t prover_simulate_cubes(Prover *prover)
{
    uint32_t split = 0;
    while (prover->cubes.list.size > 0 && !prover_must_stop(prover)) {
        uint32_t pairs = prover->classes.pairs;
        double start = clock_seconds();
        simulator_cubes(&prover->simulator, &prover->cubes);
        split += close_round(prover, pairs, start);
    }
    return split;
}

uint64_t prover_round_cost(const Prover *prover)
{
    const Program *program = &prover->simulator.program;
    return program->op_count + 2 * ((uint64_t)prover->classes.count + program->inputs.size) + 2000;
}
