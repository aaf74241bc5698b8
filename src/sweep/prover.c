#include "sweep/prover.h"

#include "sweep/invariants.h"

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
    Subject subject = {aig, NULL, settings, prover->simulator.kernel, prover->watch};
    batch_init(&prover->batch, arena, prover->pool, subject, proxy);
    invariants_init(prover);
    if (settings->audit)
        prover->auditor = auditor_new(arena, aig, prover->watch);
}

void prover_close_tally(const Prover *prover, uint32_t undecided)
{
    Tally *tally = prover->tally;
    invariants_assert(prover);
    tally->undecided = undecided;
    tally->solving = clock_seconds() - prover->start - tally->simulating - tally->exhausting;
}

uint32_t prover_count_candidates(const Prover *prover)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < prover->classes.count; i++)
        count += prover_is_candidate(prover, lit_node(prover->classes.members[i]));
    return count;
}

PairVec prover_candidates(const Prover *prover, uint32_t most)
{
    PairVec pairs = {0};
    const Classes *classes = &prover->classes;
    VEC_RESERVE(prover->arena, &pairs, MIN(most, classes->pairs));
    for (uint32_t i = 0; i < classes->count && pairs.size < most; i++) {
        Node node = lit_node(classes->members[i]);
        if (prover_is_candidate(prover, node))
            VEC_PUSH(prover->arena, &pairs, prover_pair(prover, node, classes->leader[node]));
    }
    return pairs;
}

/* Exhaustion has had its audit already. The limit keeps MiniSat from stalling on a merge that is
 * beyond it, and grows with the work, so that it holds up no other merge for ever. */
static bool passes_audit(Prover *prover, Pair pair, MethodId method)
{
    enum { FEWEST_CONFLICTS = 100000 };
    if (!prover->auditor || method == METHOD_MINISAT || method == METHOD_MITER)
        return true;
    uint32_t conflicts = (uint32_t)MIN(FEWEST_CONFLICTS + prover->tally->conflicts, INT32_MAX);
    bool passes = method == METHOD_EXHAUSTION || audit_by_minisat(prover->auditor, pair, conflicts);
    prover->tally->audited += passes;
    return passes;
}

void prover_merge(Prover *prover, Pair pair, MethodId method)
{
    Lit a = prover_resolve(prover, pair.a), b = prover_resolve(prover, pair.b);
    Lit later = MAX(a, b), earlier = MIN(a, b);
    if (a == b || !passes_audit(prover, pair, method))
        return;
    assert(aig_is_gate(prover->aig, lit_node(later)) && a != lit_not(b));
    /* No pattern so far has told them apart. */
    assert(lit_value(prover->phases, a) == lit_value(prover->phases, b));
    prover->proxy[lit_node(later)] = earlier ^ lit_sign(later);
    classes_retire(&prover->classes, lit_node(later));
    prover->tally->equal[method]++;
    prover->watch->progress.merges++;
}

void prover_flatten_proxy(Prover *prover)
{
    Lit *proxy = prover->proxy;
    for (Node node = prover->aig->first_gate; node < prover->aig->size; node++)
        proxy[node] = lit_map(proxy, proxy[node]);
}

void prover_accept(Prover *prover, const Query *query)
{
    prover->tally->conflicts += query->answer.conflicts;
    if (query->answer.verdict == VERDICT_EQUAL) {
        prover_merge(prover, query->pair, query->method);
    } else if (query->answer.verdict == VERDICT_DIFFERENT) {
        invariants_assert_refutes(prover, query->pair, batch_cube(&prover->batch, query));
        prover->tally->apart[query->method]++;
        cubes_add(&prover->cubes, prover->arena, batch_cube(&prover->batch, query).at,
                  query->cube.size);
    } else {
        prover->wasted_steps += query->answer.steps;
    }
}

/* A goal whose sides have just parted differs under some pattern of the last round. */
static void watch_goals(Prover *prover)
{
    Goals *goals = prover->goals;
    const Node *leader = prover->classes.leader;
    PairVec parted = {0};
    U32Vec targets = {0};
    for (uint32_t i = 0; i < goals->open.size && (goals->decides_all || parted.size == 0); i++) {
        uint32_t goal = goals->open.at[i], target = goals->targets.at[goal];
        Pair pair = prover_resolve_pair(prover, goals->pairs.at[goal]);
        if (leader[lit_node(pair.a)] != leader[lit_node(pair.b)] && !goals->patterns[target]) {
            VEC_PUSH(prover->arena, &parted, pair);
            VEC_PUSH(prover->arena, &targets, target);
        }
    }
    if (parted.size == 0)
        return;
    const bool **found = ARENA_NEW(prover->arena, const bool *, parted.size);
    simulator_witnesses(&prover->simulator, goals->arena, parted.at, parted.size, found);
    for (uint32_t i = 0; i < parted.size; i++) {
        assert(found[i]);
        goals->patterns[targets.at[i]] = found[i];
    }
    goals->has_differed = true;
    uint32_t open = 0;
    for (uint32_t i = 0; i < goals->open.size; i++)
        if (!goals->patterns[goals->targets.at[goals->open.at[i]]])
            goals->open.at[open++] = goals->open.at[i];
    goals->open.size = open;
    arena_free(found);
    arena_free(targets.at);
    arena_free(parted.at);
}

static uint32_t close_round(Prover *prover, uint32_t pairs_before, double start)
{
    if (prover->goals)
        watch_goals(prover);
    prover->simulated_ops += prover_round_cost(prover) * prover->simulator.blocks;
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
