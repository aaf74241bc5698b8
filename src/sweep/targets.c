#include "sweep/targets.h"

void targets_try_zeros(Prover *prover)
{
    Goals *goals = prover->goals;
    const bool *zeros = NULL;
    for (uint32_t i = 0; i < goals->pairs.size; i++) {
        Pair pair = goals->pairs.at[i];
        if (lit_value(prover->phases, pair.a) == lit_value(prover->phases, pair.b))
            continue;
        zeros = zeros ? zeros : ARENA_NEW(goals->arena, bool, prover->aig->first_gate);
        goals->patterns[goals->targets.at[i]] = zeros;
        goals->has_differed = true;
    }
}

void targets_drop_proven(Prover *prover)
{
    Goals *goals = prover->goals;
    uint32_t open = 0;
    for (uint32_t i = 0; i < goals->open.size; i++) {
        uint32_t goal = goals->open.at[i];
        Pair pair = prover_resolve_pair(prover, goals->pairs.at[goal]);
        if (pair.a != pair.b && !goals->patterns[goals->targets.at[goal]])
            goals->open.at[open++] = goal;
    }
    goals->open.size = open;
}

PairVec targets_open_pairs(Prover *prover)
{
    const Goals *goals = prover->goals;
    PairVec pairs = {0};
    targets_drop_proven(prover);
    for (uint32_t i = 0; i < goals->open.size; i++) {
        Pair pair = prover_resolve_pair(prover, goals->pairs.at[goals->open.at[i]]);
        VEC_PUSH(prover->arena, &pairs, (Pair){MAX(pair.a, pair.b), MIN(pair.a, pair.b)});
    }
    return pairs;
}

bool targets_focus(Prover *prover)
{
    targets_drop_proven(prover);
    if (goals_are_settled(prover->goals))
        return false;
    Aig *aig = prover->aig;
    for (Gate *gate = aig->gates + aig->first_gate; gate < aig->gates + aig->size; gate++)
        prover_rewire(prover, gate);
    if (prover_must_stop(prover))
        return false;
    PairVec pairs = targets_open_pairs(prover);
    bool *needed = aig_cones_of(aig, prover->arena, pairs.at, pairs.size);
    needed[0] = true;
    simulator_focus(&prover->simulator, needed);
    arena_free(needed);
    arena_free(pairs.at);
    return true;
}

void targets_ask(Prover *prover, Budget budget)
{
    enum { AT_ONCE = 64 }; /* so that one pattern can spare the queries about other goals */
    Batch *batch = &prover->batch;
    const Node *leader = prover->classes.leader;
    PairVec pairs = targets_open_pairs(prover);
    for (uint32_t next = 0; next < pairs.size && !prover_must_stop(prover);) {
        for (; next < pairs.size && batch->queries.size < AT_ONCE; next++) {
            Node later = lit_node(pairs.at[next].a), earlier = lit_node(pairs.at[next].b);
            if (leader[later] == leader[earlier] && leader[later] != NO_CLASS &&
                (!prover_is_candidate(prover, later) || leader[later] != earlier))
                batch_ask(batch, pairs.at[next], budget);
        }
        batch_decide(batch);
        for (uint32_t i = 0; i < batch->queries.size; i++)
            prover_accept(prover, &batch->queries.at[i]);
        batch_close(batch);
        prover_simulate_cubes(prover);
    }
    arena_free(pairs.at);
}
